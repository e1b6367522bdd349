// The flags of the settings that a recipe can hold too.
import type { SectionName } from '../../settings/sections.ts';
import { describeSetting, type Kind, type Setting, type Table } from '../../settings/setting.ts';
import { assignment, type Flag, type Given, oneOf, someOf, wholeNumber } from './flag.ts';

/** A setting's value after one more flag. `form` is the flag's placeholder. */
function valueAfter(earlier: unknown, kind: Kind, words: string[], form: string): unknown {
  const [word] = words;
  switch (kind.type) {
    case 'whole-number':
      return wholeNumber(word, 0);
    case 'choice':
      return oneOf(kind.choices, word);
    case 'pair':
      return words;
    case 'values': {
      const [key, value] = assignment(word, form);
      return { ...(earlier as object), [key]: value };
    }
    case 'object': {
      const halves = assignment(word, form.replace('AREA', 'PAGE:X0,Y0,X1,Y1'));
      return Object.fromEntries(kind.required.map((name, index) => [name, halves[index]]));
    }
    case 'list': {
      const { item } = kind;
      const list = (earlier ?? []) as unknown[];
      list.push(
        ...(item.type === 'choice' ? someOf(item.choices, word) : [valueAfter(undefined, item, words, form)]),
      );
      return list;
    }
    default:
      return word;
  }
}

function flagOf(section: SectionName, name: string, setting: Setting, usage: string): Flag {
  const { kind, once, strayWord } = setting;
  const valuesIn = (given: Given): Record<string, unknown> => given[section];
  const help = describeSetting(setting);
  if (kind.type === 'yes-no') {
    const turnsOff = usage.startsWith('--no-');
    return {
      usage,
      help: turnsOff ? `do not ${help}` : help,
      toggle: (given, on) => (valuesIn(given)[name] = on !== turnsOff),
    };
  }
  return {
    usage,
    help: kind.type === 'list' || kind.type === 'values' ? `${help}; repeatable` : help,
    once,
    strayWord,
    read: (given, ...words) =>
      (valuesIn(given)[name] = valueAfter(valuesIn(given)[name], kind, words, usage.split(' ')[1])),
  };
}

function offFlagOf(section: SectionName, name: string, { kind, flag = '', help }: Setting): Flag[] {
  if (kind.type !== 'choice' || !kind.mayBeOff) return [];
  const valuesIn = (given: Given): Record<string, unknown> => given[section];
  const usage = flag.replace(/^--(\S+).*/, '--no-$1');
  return [{ usage, help: `do not ${help}`, toggle: (given) => (valuesIn(given)[name] = false) }];
}

export function flagsFor(section: SectionName, table: Table): Flag[] {
  return Object.entries(table).flatMap(([name, setting]) =>
    setting.flag ? [flagOf(section, name, setting, setting.flag), ...offFlagOf(section, name, setting)] : [],
  );
}
