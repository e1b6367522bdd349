// Installs what a fresh clone lacks: npm packages and, with --programs, the programs that tests need.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { debianPackages, findOnPath, findProgram, PROGRAMS } from './programs.js';

const STAMP = 'node_modules/.installed-lock';

function run(command, args, env = {}) {
  const { status } = spawnSync(command, args, { stdio: 'inherit', env: { ...process.env, ...env } });
  if (status === 0) return;
  console.error(`Set-up failed: ${[command, ...args].join(' ')}`);
  process.exit(1);
}

function installPackages() {
  const lock = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === lock) return;
  console.error('Installing npm packages…');
  // No dependency needs its install script, and ours would only build a second time.
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  const npm = process.env.npm_execpath;
  run(npm ? process.execPath : 'npm', npm ? [npm, ...args] : args);
  writeFileSync(STAMP, lock);
}

function installPrograms() {
  const missing = Object.keys(PROGRAMS).filter((name) => !findProgram(name));
  if (missing.length === 0 || process.getuid?.() !== 0 || !findOnPath('apt-get')) return;
  console.error(`Installing ${missing.join(', ')}…`);
  run('apt-get', ['update', '-qq']);
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...debianPackages(missing)], {
    DEBIAN_FRONTEND: 'noninteractive',
  });
}

installPackages();
if (process.argv.includes('--programs')) installPrograms();
