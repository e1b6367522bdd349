import { badInput } from '../../core/errors.ts';
import { createRealPaths, STANDARD_STREAM } from '../job/files.ts';
import type { Input } from './inputs.ts';
import type { Job } from './job.ts';

/** The usual disks of Windows and macOS ignore letter case. */
function asDisksCompare(file: string): string {
  return process.platform === 'linux' ? file : file.normalize('NFC').toLowerCase();
}

/** Gives a function that reserves a job's outputs for `owner`, and throws if they would overwrite something. */
export function createClaims(inputs: Input[], inPlace = false): (job: Job, owner: string) => void {
  const realPath = createRealPaths();
  const identityOf = (file: string): string => asDisksCompare(realPath(file));
  const read = new Set(inputs.map(({ file }) => identityOf(file)));
  const owners = new Map<string, string>();

  return ({ input, output, savedDocx, row }, owner) => {
    for (const file of [output, savedDocx]) {
      if (file === undefined || file === STANDARD_STREAM) continue;
      const identity = identityOf(file);
      if (read.has(identity)) {
        if (identity !== identityOf(input)) {
          throw badInput(
            'output-is-input',
            `Its output ${file} is another input. Choose another place with -o.`,
          );
        }
        if (!inPlace) {
          throw badInput('output-is-input', 'The output is the input. Choose another, or add --in-place.');
        }
      }
      if (owners.has(identity)) {
        const remedy = row ? 'Add {sys:row} or another column to the name.' : 'Rename one of the two.';
        throw badInput(
          'output-collision',
          `${file} is already the output of ${owners.get(identity)}. ${remedy}`,
        );
      }
      owners.set(identity, owner);
    }
  };
}
