// Reading a table of thousands of rows takes several times the memory that its text does. So rows in which
// no later rule has anything to do are kept aside, and put back when the rules have run.
import { mainPart } from '../../../word/package/open.ts';
import { type Package, putXml, xmlOf } from '../../../word/package/parts.ts';

/** Stretches of rows. A processing instruction in the body stands for each. */
export type Shelf = string[];

const PLACE = /<\?cleancopy-rows (\d+)\?>/g;
/** Joining pieces now and then keeps them from being held as a tree of tiny strings. */
const ROWS_A_STRETCH = 200;

/** Collects blocks or rows. The first always stays in place, so that no table is without one. */
export function shelving(shelf: Shelf | undefined): {
  add: (xml: string, isSettled: boolean) => void;
  xml(): string;
} {
  const kept: string[] = [];
  let settled: string[] = [];
  const putAside = (): void => {
    if (shelf && settled.length > 0) kept.push(`<?cleancopy-rows ${shelf.push(settled.join('')) - 1}?>`);
    settled = [];
  };
  return {
    add(xml, isSettled) {
      const mayGo = shelf && isSettled && kept.length > 0;
      if (!mayGo || settled.length === ROWS_A_STRETCH) putAside();
      (mayGo ? settled : kept).push(xml);
    },
    xml() {
      putAside();
      return kept.join('');
    },
  };
}

export function putBack(file: Package, shelf: Shelf): void {
  if (shelf.length === 0) return;
  const main = mainPart(file);
  putXml(
    file,
    main.name,
    xmlOf(main).replace(PLACE, (_, index: string) => shelf[Number(index)] ?? ''),
  );
  shelf.length = 0;
}
