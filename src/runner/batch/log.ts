// Gathers the logs of a batch's files into the one that `--log` names.
import path from 'node:path';
import type { TextSelectors } from '../../match/selectors.ts';
import { type FileLog, formatLog } from '../../redact/log.ts';
import { STANDARD_STREAM } from '../job/files.ts';
import { checkCsvPlace, type Gatherer } from './gather.ts';
import { writeOutputs } from './write.ts';

/** The recipient knows the files from their common folder down, and should not learn the rest of the path. */
function fromCommonFolder(files: FileLog[]): FileLog[] {
  const paths = files.map(({ file }) => path.resolve(file).split(path.sep));
  const isShared = (depth: number): boolean =>
    paths.every((steps) => depth < steps.length - 1 && steps[depth] === paths[0][depth]);
  let depth = 0;
  while (isShared(depth)) depth++;
  return files.map(({ log }, index) => ({ file: paths[index].slice(depth).join('/'), log }));
}

export function openLog(file: string, others: readonly string[], selectors?: TextSelectors): Gatherer {
  checkCsvPlace('The log', file, others);
  const files: FileLog[] = [];
  return {
    add({ output = STANDARD_STREAM }, { log = [] }) {
      files.push({ file: output === STANDARD_STREAM ? 'standard output' : output, log });
    },
    write() {
      if (files.length === 0) return;
      const csv = formatLog(fromCommonFolder(files), selectors);
      writeOutputs([{ file, bytes: new TextEncoder().encode(csv) }]);
    },
  };
}
