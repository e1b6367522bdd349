import { debianPackages, findProgram } from '../../scripts/programs.js';

export { findProgram };

/** A suite that needs system programs. Without them it is skipped by name, or fails under CI. */
export function describeWith(programs, name, suite) {
  const missing = programs.filter((program) => !findProgram(program));
  if (missing.length === 0) return describe(name, suite);

  const reason = `needs ${missing.join(' and ')}: sudo apt-get install ${debianPackages(missing).join(' ')}`;
  if (process.env.CI === 'true') {
    return test(name, () => {
      throw new Error(`"${name}" ${reason}`);
    });
  }
  process.stderr.write(`Skipped "${name}", which ${reason}\n`);
  return describe.skip(name, suite);
}

/** A suite that needs signals, process groups, file modes or a shell, which Windows does not have. */
export const describeOnPosix = process.platform === 'win32' ? describe.skip : describe;
export const testOnPosix = process.platform === 'win32' ? test.skip : test;
