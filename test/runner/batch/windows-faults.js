// Loaded ahead of the command, this makes the file system fail as it does on Windows.
// HELD is such as "EPERM 3 1": the error, how many renames meet it, and how many removals.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const { openSync, ftruncateSync } = fs;
const [code, renames = 0, removals = 0] = process.env.HELD?.split(' ') ?? [];
const fault = (name) => Object.assign(new Error(name), { code: name });

const isAppending = new Map();
fs.openSync = (file, flags, mode) => {
  const descriptor = openSync(file, flags, mode);
  isAppending.set(descriptor, String(flags).startsWith('a'));
  return descriptor;
};
fs.ftruncateSync = (descriptor, length) => {
  if (isAppending.get(descriptor)) throw fault('EPERM');
  ftruncateSync(descriptor, length);
};

function heldAtFirst(call, times) {
  return (file, ...rest) => {
    if (file.endsWith('.tmp') && times-- > 0) throw fault(code);
    return call(file, ...rest);
  };
}
fs.renameSync = heldAtFirst(fs.renameSync, Number(renames));
fs.rmSync = heldAtFirst(fs.rmSync, Number(removals));
syncBuiltinESMExports();
