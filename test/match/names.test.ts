import { LINE_HYPHEN, UNLIKELY_SPACE } from '../../src/match/joints.ts';
import { compileSelectors } from '../../src/match/matcher.ts';

/** Each case marks what must go with «», and so says what must stay too. */
function expectMarked(names, marked, options = {}) {
  const text = marked.replace(/[«»]/g, '');
  const matches = compileSelectors({ names: [names].flat(), ...options }).find(text);
  const ranges = [...new Map(matches.map((match) => [match.start, match])).values()];
  const shown = ranges.reduceRight(
    (rest, { start, end }) => `${rest.slice(0, start)}«${rest.slice(start, end)}»${rest.slice(end)}`,
    text,
  );
  expect(shown).toBe(marked);
}

describe('the forms of a name', () => {
  test.each([
    'Dear «Marigold Quennell», thank you',
    'Dear Ms «Quennell»,',
    'Hi «Marigold»!',
    '«QUENNELL, M.», Plaintiff',
    '«Quennell, Marigold»; Tarn, Osric',
    '«Quennell, Marigold Anne» (born 1970)',
    '«QUENNELL Marigold»',
    '«MARIGOLD QUENNELL», an individual,',
    'MS. «QUENNELL»: Objection.',
    'BY MS. «QUENNELL»:',
    'signed by «M. Quennell» and «M Quennell» and «M.A. Quennell» and «M. A. Quennell»',
    '«Quennell M», Tarn O',
    'ask «Marigold Q.» about it',
    '«Marigold A. Quennell» and «Marigold Anne Quennell»',
    '«Marigold "Goldie" Quennell»',
    '«Marigold “Goldie” Quennell»',
    "«Quennell»'s desk, «Marigold»’s desk, «QUENNELL»'S MOTION",
    'the «Quennells» came',
    '«Quennell» v. Tarn',
    'the «Quennell»-Tarn report',
    '/s/ «Marigold Quennell»',
    'initialled «M.Q.» on each page',
    '«Marigold\nQuennell»',
    `«Marigold Quen${LINE_HYPHEN}${UNLIKELY_SPACE}nell»`,
    '«Márigold Quénnell»',
    'wrote to «marigold quennell» about it',
    '«marigold.quennell»@example.org',
    '<«mquennell»@example.org>',
    '«m.quennell2»@example.org',
    '«quennellm»@example.org, «marigoldq»@example.org',
    'CORP\\«mquennell» and @«marigold_quennell»',
    'C:\\Users\\«quennell»\\Desktop',
    'user «mquennell» logged in',
    'example.org/staff/«marigold-quennell»',
    '«MarigoldQuennell».docx',
    '«Quennell»1 said',
  ])('%s', (marked) => expectMarked('Marigold Quennell', marked));

  test.each([
    ['Quennell, Marigold', '«Marigold Quennell» and «M. Quennell»'],
    ['Dr. Marigold Quennell, PhD', 'Dr. Tarn, PhD, met Dr. «Quennell»'],
    ['Marigold Anne Quennell', '«Marigold Quennell», «M. A. Quennell», «Marigold A. Quennell»'],
    ['M. Quennell', '«Marigold Quennell» met Ms «Quennell»'],
    ['José Núñez', '«Jose Nunez», «NÚÑEZ, J.», «jnunez»@example.org'],
    ['Jose Nunez', '«José Núñez»'],
    ['Jürgen Müller', '«Juergen Mueller», Herr «Muller»'],
    ['Łukasz Sørby', '«Lukasz Sorby»'],
    [
      'Anna van der Berg',
      'Ms «van der Berg»; «Van der Berg» said; «Berg, Anna van der»; «avanderberg»@example.org',
    ],
    ['Anna van der Berg', 'the van left, and der Spiegel came'],
    ['Maria de la Cruz', '«DE LA CRUZ, M.» and Mrs «de la Cruz»'],
    ['Omar al-Rashid', 'Mr «al-Rashid», Mr «Al Rashid», et al.'],
    ['Ione Thrale-Pike', '«Ione Thrale Pike», Ms «Thrale», «THRALE-PIKE, I.»'],
    ['Jean-Luc Moreau', '«J.-L. Moreau» and «Jean Luc»'],
    ['Gabriel García Márquez', '«García Márquez, Gabriel» and Sr. «García»'],
    ["Sean O'Neil", 'Mr «O’Neil», «soneil»@example.org, but Neil stays'],
    ['Ian McDonald', 'MR. «McDONALD»: and «MCDONALD», but Donald stays'],
    ['Иван Петров', '«Петров И.» и «Иван»'],
    ['山田 太郎', '私は«山田太郎»です'],
  ])('%s: %s', expectMarked);
});

describe('the words that stay', () => {
  test.each([
    'a marigold grew there',
    'Quennellville and Marigolds',
    'see Exhibit B. «Quennell» agreed',
    'Ms «Quennell», I think',
  ])('%s', (marked) => expectMarked('Marigold Quennell', marked));

  test.each([
    'The onions will brown in the pan.',
    'Will you sign? I will.',
    'Will the court allow it?',
    'Brown envelopes are in the drawer.',
    'the Last Will and Testament',
    'LAST WILL AND TESTAMENT',
    'THE TENANT WILL PAY THE RENT',
    'He studied at Brown University.',
    'Willing Browning William goodwill',
    '«Will Brown» will sign. Mr «Brown» wore brown.',
    '«Will» said that «Brown» was late.',
    "I gave it to «Will», at «Brown»'s house.",
    'MR. «BROWN»: Will you repeat that?',
    '«BROWN, W.» and «wbrown»@example.org',
    '«Brown» owns the van.',
    'MOTION OF DEFENDANT «BROWN» TO DISMISS',
    'TARN V. «BROWN» AND OTHERS',
    'Dear «Will»,',
    'Yes. «Will» and I worked there.',
    'Did you see Ms. 9 «Brown» that day?',
    'See «Brown» Decl. at 3.',
    'RE: «Brown» complaint',
    'DECLARATION OF «BROWN» IN SUPPORT',
    'write to @brown.edu or to @«brown»',
    'Thanks,\n«Will»',
  ])('%s', (marked) => expectMarked('Will Brown', marked));

  test.each([
    ['May Hall', 'On 3 May 2021 and May 4, «May» met us in the Town Hall. May I go?'],
    ['Sam Hall', 'The tenant shall pay.'],
    ['Ann Lee', 'Annual fleet planning in Leeds'],
    ['Mark Page', 'Page 3 of 9. Mark the box. Mr «Page» did.'],
    ['Mark Young', 'Mark testimony as confidential. Young and old came.'],
    ['Ian Donald', 'McDonald and Indian'],
  ])('%s: %s', expectMarked);

  test('an exception is left', () => {
    expectMarked('Marigold Quennell', '«Quennell» of Quennell Holdings', { except: ['Quennell Holdings'] });
  });
});

test('a full name belongs to its own person, and a shared surname to both', () => {
  const matches = compileSelectors({ names: ['Marigold Quennell', 'John Quennell'] }).find(
    'John Quennell; Quennell',
  );
  expect(matches.map(({ start, selector }) => [start, selector.index]).sort()).toEqual([
    [0, 1],
    [15, 0],
    [15, 1],
  ]);
});

test('a name without a word is refused, by its position', () => {
  expect(() => compileSelectors({ names: ['Ann Lee', 'A. B.'] })).toThrow(
    'There is no name in name selector 2.',
  );
});
