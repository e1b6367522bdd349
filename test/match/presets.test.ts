import { compileSelectors } from '../../src/match/matcher.ts';

const CASES = {
  email: {
    yes: ['ann@example.org', "o'neil+tag@mail.example.co.uk", 'jörg@bücher.example'],
    no: ['ann@localhost', '@example.org'],
  },
  phone: {
    yes: [
      '(202) 555-0143',
      '202-555-0143',
      '202.555.0143',
      '1-800-555-0143',
      '+1 202 555 0143',
      '+12025550143',
      '+44 (0)20 7946 0958',
      '020 7946 0958',
      '01 23 45 67 89',
      '+49 30 901820',
      '202-555-0143 ext. 12',
    ],
    no: [
      '2024-01-15',
      '01.02.2024',
      '123-45-6789',
      '012-34-5678',
      '1999-2004',
      '192.168.100.200',
      '1,234,567.89',
      '02134-1234',
      '+5',
    ],
  },
  ssn: {
    yes: ['123-45-6789', '123 45 6789', '987-65-4321'],
    no: ['000-45-6789', '123-00-6789', '123-45-0000', '1123-45-6789', '123-45-67890', '123456789'],
  },
  'credit-card': {
    yes: [
      '4111 1111 1111 1111',
      '4111-1111-1111-1111',
      '5555555555554444',
      '3782 822463 10005',
      '4222222222222',
    ],
    no: ['4111 1111 1111 1112', '0000 0000 0000 0000', '41111111111111111111111'],
  },
  iban: {
    yes: ['GB82 WEST 1234 5698 7654 32', 'DE89370400440532013000', 'BE68 5390 0754 7034', 'NO9386011117947'],
    no: ['GB82 WEST 1234 5698 7654 33', 'DE89 3704'],
  },
  ip: {
    yes: ['192.0.2.1', '2001:db8::1', '::ffff:192.0.2.1', '2001:0db8:0:0:0:ff00:42:8329'],
    no: ['256.1.1.1', '1.2.3.4.5', '12:30:45', 'std::add', '00:1a:2b:3c:4d:5e'],
  },
  url: {
    yes: ['https://example.org/a?b=c#d', 'www.example.org', 'http://example.org/a_(b)'],
    no: ['example', 'http://'],
  },
};

function found(preset, text) {
  return compileSelectors({ presets: [preset] })
    .find(text)
    .map(({ start, end }) => text.slice(start, end));
}

describe.each(Object.entries(CASES))('%s', (preset, { yes, no }) => {
  test.each(yes)('finds %s', (sample) => {
    expect(found(preset, `See ${sample} now (or ${sample}), and ${sample}.`)).toEqual([
      sample,
      sample,
      sample,
    ]);
  });

  test.each(no)('passes over %s', (sample) => {
    expect(found(preset, `See ${sample} now.`)).toEqual([]);
  });
});

test('a card number is found among other numbers', () => {
  expect(found('credit-card', '2024 4111 1111 1111 1111 12 26')).toEqual(['4111 1111 1111 1111']);
});

test('bare digits count after a label', () => {
  expect(found('ssn', 'SSN: 123456789')).toEqual(['123456789']);
  expect(found('phone', 'Tel. 555-0143, fax 2025550143')).toEqual(['555-0143', '2025550143']);
});
