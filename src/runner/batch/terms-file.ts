// Gathers the suggestions for a batch's files into the one terms file that `suggest -o` names.
import { formatTerms } from '../../data/term-table.ts';
import type { Suggestion } from '../../redact/suggest/types.ts';
import { mergeSuggestions } from '../../redact/suggest/people.ts';
import { checkCsvPlace, type Gatherer } from './gather.ts';
import { writeOutputs } from './write.ts';

export function openTermsFile(file: string, others: readonly string[]): Gatherer {
  checkCsvPlace('The terms file', file, others);
  const lists: Suggestion[][] = [];
  return {
    add: (_, { suggestions = [] }) => void lists.push(suggestions),
    write() {
      if (lists.length === 0) return;
      const csv = formatTerms(lists.length > 1 ? mergeSuggestions(lists.flat()) : lists[0]);
      writeOutputs([{ file, bytes: new TextEncoder().encode(csv) }]);
    },
  };
}
