import { PDFArray, PDFDict, type PDFObject } from 'pdf-lib';
import { dictAt, dictsAt, itemsOf, nameAt, textAt, valueAt } from '../document/objects.ts';
import type { Layer } from './types.ts';

export interface Layers {
  /** The names of all the document's layers. */
  names: string[];
  /** What an optional content group or membership dictionary stands for. */
  layerOf(dict: PDFDict): Layer;
}

/** Follows the default configuration (ISO 32000-2, 8.11). */
export function readLayers(catalog: PDFDict): Layers {
  const properties = dictAt(catalog, 'OCProperties');
  const configuration = dictAt(properties, 'D');
  const [on, off] = ['ON', 'OFF'].map((key) => new Set(dictsAt(configuration, key)));
  const isOnByDefault = nameAt(configuration, 'BaseState') !== 'OFF';
  const nameOf = (group: PDFDict): string => textAt(group, 'Name') ?? '';
  const isOn = (group: PDFDict): boolean => !off.has(group) && (isOnByDefault || on.has(group));

  function readMembership(dict: PDFDict): Layer {
    const groups = dictsAt(dict, 'OCGs');
    const outcomes = new Map<PDFArray, boolean>();
    function evaluate(expression: PDFObject | undefined): boolean {
      if (expression instanceof PDFDict) groups.push(expression);
      if (!(expression instanceof PDFArray)) return expression instanceof PDFDict ? isOn(expression) : true;
      if (!outcomes.has(expression)) {
        // Set first, so that an expression which contains itself comes to an end.
        outcomes.set(expression, true);
        const terms = itemsOf(expression).slice(1).map(evaluate);
        const operator = nameAt(expression, 0);
        outcomes.set(
          expression,
          operator === 'Not' ? !terms[0] : operator === 'And' ? !terms.includes(false) : terms.includes(true),
        );
      }
      return outcomes.get(expression) === true;
    }

    const policy = nameAt(dict, 'P') ?? 'AnyOn';
    const agreeing = groups.filter((group) => isOn(group) === policy.endsWith('On')).length;
    const byPolicy = agreeing === groups.length || (policy.startsWith('Any') && agreeing > 0);
    const expression = valueAt(dict, 'VE');
    const visible = expression ? evaluate(expression) : byPolicy;
    return { names: groups.map(nameOf), visible };
  }

  const known = new Map<PDFDict, Layer>();
  return {
    names: dictsAt(properties, 'OCGs').map(nameOf),
    layerOf(dict) {
      const isMembership = nameAt(dict, 'Type') === 'OCMD';
      const layer =
        known.get(dict) ??
        (isMembership ? readMembership(dict) : { names: [nameOf(dict)], visible: isOn(dict) });
      known.set(dict, layer);
      return layer;
    },
  };
}
