// Holds a report of "Check this Word" against the same check in the simulator.
import { isDeepStrictEqual } from 'node:util';
import { PROFILES } from './profiles.ts';

/** The options of the simulated Word that should behave as the reported one does. */
export function simulatorFor({ word: { platform, api } }) {
  const profile = platform in PROFILES ? platform : 'mac';
  // The simulator compares versions as numbers, and knows no call from after 1.9.
  return { profile, api: 1 + Math.min(9, Number(api.split('.')[1])) / 10 };
}

const answerOf = (exchange) =>
  exchange ? (exchange.error ? `error ${exchange.error}` : exchange.reply) : 'nothing';

/** A request that a probe repeats is told apart by a number. */
function byRequest({ findings }) {
  const all = new Map();
  for (const { id, exchanges } of findings) {
    exchanges.forEach((exchange, index) => {
      const repeats = exchanges.slice(0, index).filter(({ request }) => request === exchange.request).length;
      all.set(`${id}: ${exchange.request}${repeats ? ` (${repeats + 1})` : ''}`, exchange);
    });
  }
  return all;
}

/** A line for each request that the two answered differently. */
export function differences(reported, simulated) {
  const [real, ours] = [byRequest(reported), byRequest(simulated)];
  return [...new Set([...real.keys(), ...ours.keys()])].flatMap((request) => {
    const [was, is] = [real, ours].map((exchanges) => answerOf(exchanges.get(request)));
    if (isDeepStrictEqual(was, is)) return [];
    return `${request}: Word gave ${JSON.stringify(was)}, the simulator ${JSON.stringify(is)}`;
  });
}
