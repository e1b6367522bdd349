// Accepts or rejects every tracked change as Word does, on a DOM. Shares no code with the engine.
import { XMLSerializer } from '@xmldom/xmldom';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { W } from './docx.ts';
import { partDom } from './read-docx.ts';

const all = (node, name) => Array.from(node.getElementsByTagNameNS(W, name));
const childOf = (node, name) => Array.from(node?.childNodes ?? []).find((next) => next.localName === name);
const remove = (node) => node.parentNode?.removeChild(node);

function unwrap(node, content = node) {
  while (content.firstChild) node.parentNode.insertBefore(content.firstChild, node);
  remove(node);
}

/** A paragraph without its mark runs into the next one, whose properties the whole takes. */
function mergeIntoNext(paragraph) {
  let next = paragraph.nextSibling;
  while (next && !['p', 'tbl', 'sdt', 'sectPr'].includes(next.localName)) next = next.nextSibling;
  const content = Array.from(paragraph.childNodes).filter((node) => node.localName !== 'pPr');
  if (next?.localName === 'p') {
    const start = childOf(next, 'pPr') ? childOf(next, 'pPr').nextSibling : next.firstChild;
    for (const node of content) next.insertBefore(node, start);
    remove(paragraph);
  } else if (all(paragraph, 'r').length === 0 && (next || paragraph.previousSibling)) remove(paragraph);
}

function settle(dom, going, staying) {
  const isMark = (node) => ['rPr', 'trPr'].includes(node.parentNode.localName);
  for (const node of all(dom, going).filter((next) => !isMark(next))) remove(node);
  for (const node of all(dom, going).filter((next) => next.parentNode.localName === 'trPr')) {
    remove(node.parentNode.parentNode);
  }
  for (const table of all(dom, 'tbl')) if (all(table, 'tr').length === 0) remove(table);
  for (const node of all(dom, staying)) unwrap(node);
  for (const control of going === 'del' ? all(dom, 'sdt') : []) {
    if (control.previousSibling?.localName === 'customXmlDelRangeStart')
      unwrap(control, childOf(control, 'sdtContent'));
  }
  for (const node of [...all(dom, 'customXmlDelRangeStart'), ...all(dom, 'customXmlDelRangeEnd')])
    remove(node);
  for (const mark of all(dom, going)) mergeIntoNext(mark.parentNode.parentNode.parentNode);
  for (const change of all(dom, 'pPrChange')) {
    const properties = change.parentNode;
    remove(change);
    if (going === 'ins') properties.parentNode.replaceChild(childOf(change, 'pPr'), properties);
  }
}

function resolveAll(bytes, going, staying) {
  const parts = unzipSync(bytes);
  for (const name of Object.keys(parts).filter((next) => /^word\/[^/]+\.xml$/.test(next))) {
    const dom = partDom(bytes, name);
    settle(dom, going, staying);
    const xml = new XMLSerializer().serializeToString(dom);
    parts[name] = strToU8(xml.replaceAll('w:delText', 'w:t').replaceAll('w:delInstrText', 'w:instrText'));
  }
  return zipSync(parts);
}

export const acceptAll = (bytes) => resolveAll(bytes, 'del', 'ins');
export const rejectAll = (bytes) => resolveAll(bytes, 'ins', 'del');
