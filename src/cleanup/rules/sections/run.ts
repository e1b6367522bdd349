// Runs a region's program: each section as often as the data says.
import { checkLimit } from '../../../core/limits.ts';
import { memoized } from '../../../core/memo.ts';
import { countChange } from '../../../core/report.ts';
import { isUndeletable } from '../../../word/edit/outcome.ts';
import { hasRightToLeft } from '../../../word/edit/direction.ts';
import { runContent, textElement } from '../../../word/edit/run-text.ts';
import { protectionOf } from '../../../word/protection.ts';
import { covers, isBlank } from '../../../word/stories/places.ts';
import { findAll } from '../../../word/xml/read.ts';
import { decide, textOf } from '../../tags/answers.ts';
import { type Scope, scopeOf } from '../../tags/scope.ts';
import { checkTag } from '../../tags/source.ts';
import { SECTIONS } from './conditions.ts';
import type { Begin, Instruction, Program, Region } from './program.ts';
import { cannotRemove, spanOf } from './survey.ts';
import { elementOf, type Search, type Section } from './tree.ts';
import type { Writer } from './writer.ts';

/** About what an item takes in attributes and end tags, if its content must name its scope. */
const SCOPES_OF_ITEM = 300;

/** How much all the regions of a document have come to. */
export interface Growth {
  items: number;
  xml: number;
}

const lockedIn = memoized((blocks: Region['blocks']) =>
  blocks.flatMap((block) => findAll(block, 'w:sdt')).filter(isUndeletable),
);

function checkRemovable(section: Section, { story, blocks }: Region, { document, options }: Search): void {
  const span = spanOf(section);
  const isLocked = lockedIn(blocks).some((control) => covers(span, control));
  const obstacle =
    protectionOf(document, options)(story.part, span) ??
    (isLocked && 'a content control that may not be deleted');
  if (obstacle) throw cannotRemove(section, obstacle);
}

export function runProgram(
  program: Program,
  region: Region,
  writer: Writer,
  search: Search,
  growth: Growth,
): void {
  const { instructions, isPlain } = program;
  const { source, options, report } = search;
  const [staying, removable, met] = [new Set<Section>(), new Set<Section>(), new Set<Section>()];
  let filled = 0;
  for (const next of instructions)
    if (next.type === 'token') next.isDirect &&= checkTag(source, next.tag, () => next.where);

  function writeText(text: string, isValue = false): void {
    growth.xml += text.length;
    writer.write(isValue ? runContent(text) : textElement('w:t', text), text, isValue);
  }

  function leave(written: string, scope: Scope): void {
    writeText(written);
    writer.leaveOpen(scope);
  }

  /** Most values are written at once. Whatever needs more care is left to the rule for tokens. */
  function writeToken({ tag, isDirect }: Extract<Instruction, { type: 'token' }>, scope: Scope): void {
    const { text, warning } = isDirect ? source.fill((data) => textOf(data, tag, scope)) : {};
    const needsCare =
      text === undefined || warning || program.isRisky(text) || hasRightToLeft(text) || /[\r\n]/.test(text);
    if (needsCare || (options.dropEmptyLines && isBlank(text))) return leave(tag.written, scope);
    writeText(text, true);
    filled++;
  }

  function runSection({ section, end, paths }: Begin, start: number, outer: Scope): void {
    const { times, over } = section.protectedBy ? {} : source.ask((data) => decide(data, section, outer));
    const jump = (from: 0 | 1, to: 0 | 1, scope: Scope): void =>
      paths ? writer.jump(paths[from], paths[to], isPlain ? undefined : [scope]) : writer.cut();
    if (times === undefined) {
      staying.add(section);
      if (paths) leave(section.opening.written, outer);
      run(start, end, outer);
      if (paths) leave(section.closing.written, outer);
      staying.delete(section);
      return;
    }
    met.add(section);
    if (times === 0 && !removable.has(section)) checkRemovable(section, region, search);
    if (times === 0) removable.add(section);
    checkLimit('sectionItems', (growth.items += times));
    const name = section.condition.type === 'name' ? section.condition.name : '';
    for (let index = 0; index < times; index++) {
      const scope = over ? { outer, name, index: over === 'list' ? index : undefined } : outer;
      jump(index === 0 ? 0 : 1, 0, scope);
      run(start, end, scope);
      growth.xml += isPlain ? 0 : SCOPES_OF_ITEM;
      checkLimit('sectionXml', growth.xml);
    }
    jump(times === 0 ? 0 : 1, 1, outer);
  }

  function run(start: number, end: number, scope: Scope): void {
    for (let at = start; at < end; at++) {
      const next = instructions[at];
      if (next.type === 'open') {
        growth.xml += next.holder.head.length;
        writer.open(next.holder, next.isScoped ? [scope] : undefined);
      } else if (next.type === 'close') writer.close();
      else if (next.type === 'text') writeText(next.text);
      else if (next.type === 'token') writeToken(next, scope);
      else if (next.type === 'xml') {
        growth.xml += next.xml.length;
        writer.add(next.xml, next.element, next.text, scope);
      } else if (next.type === 'tag') {
        if (staying.has(next.section)) leave(next.written, scope);
        else writer.cut();
      } else if (next.type === 'begin') {
        runSection(next, at + 1, scope);
        at = next.end;
      }
    }
  }

  run(0, instructions.length, scopeOf(elementOf(region.sections[0].opening)));
  if (region.story.isDuplicate) return;
  countChange(report, SECTIONS, met.size);
  countChange(report, 'tokens', filled);
}
