// The tests that need no build, converter, browser or server.
import all from './jest.config.js';

const LEFT_TO_NPM_TEST = [
  'test/(runner|taskpane|released|support)/',
  'test/package',
  'command.test',
  'redact/scans/',
  'word-(layouts|templates)',
  'templates/(combine|invoice)',
];

export default { ...all, testPathIgnorePatterns: LEFT_TO_NPM_TEST };
