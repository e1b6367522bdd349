// Reads every file that a document leads to, each once, and checks the whole tree before anything is merged.
import { isSameBytes } from '../../../core/bytes.ts';
import { badInput, CleancopyError } from '../../../core/errors.ts';
import { checkLimit } from '../../../core/limits.ts';
import { checkpoint } from '../../../core/progress.ts';
import { addReport, emptyReport, type Report, warn } from '../../../core/report.ts';
import { cropToBookmark } from '../../../word/merge/crop.ts';
import { copyPackage, type Package } from '../../../word/package/parts.ts';
import { readDocument } from '../../../word/stories/document.ts';
import { describePlace } from '../../../word/stories/places.ts';
import type { Story, WordDocument } from '../../../word/stories/types.ts';
import type { CleanOptions } from '../../options.ts';
import { withoutProtected } from '../../plan.ts';
import { stripStage } from '../../strip/stage.ts';
import { keyOf, putInScope, type Scope, scopeIn } from '../../tags/scope.ts';
import { type Source as ValueSource, sourceFor, withSource } from '../../tags/source.ts';
import { expandSections } from '../sections/rule.ts';
import { chooseBookmark } from './bookmark.ts';
import { type Directive, findDirectives } from './directives.ts';
import { checkPath, pathOf } from './paths.ts';
import { type IncludeFile, pathBeside } from './resolver.ts';
import { type Extent, extentOf, type OpenedSource, openSource, sumOf } from './source.ts';

export const RULE = 'includes';

/** A file, or one bookmark's range of it. */
export interface Source extends OpenedSource {
  name: string;
  includes: Include[];
  /** Of it and all that it includes. */
  extent: Extent;
}

export interface Include extends Directive {
  /** Absent only for a missing file, when those are being listed. */
  included?: Source;
}

interface Loading {
  options: CleanOptions;
  report: Report;
  /** If given, it collects the paths of missing files, which are then no error. */
  missing?: Set<string>;
}

interface Loader extends Loading {
  host: Package;
  tokens: ValueSource;
  files: Map<string, IncludeFile>;
  sources: Map<string, Source>;
}

/** The files that lead to a directive: each by its name, with the bookmark if it has one. */
type Chain = readonly { name: string; label: string }[];

/** With these, an INCLUDETEXT field falls back on the result that it has. */
const UNAVAILABLE = /^include-(not-found|outside|url|unsupported|token|bookmark|unreadable)$/;

function placeOf({ story, from }: Directive, chain: Chain): string {
  const place = describePlace(story, from.paragraph);
  return chain.length > 0 ? `${place} of ${chain[chain.length - 1].name}` : place;
}

async function fetchFile(loader: Loader, path: string, from: string | undefined): Promise<IncludeFile> {
  const { resolveInclude } = loader.options;
  const key = `${from}\n${path}`;
  const answer = loader.files.get(key) ?? (await resolveInclude?.(path, from));
  if (!answer || 'searched' in answer) {
    loader.missing?.add(path);
    const places = answer ? ` Looked in ${answer.searched.join(', ')}.` : '';
    const remedy = resolveInclude
      ? 'Correct the path or supply the file.'
      : 'Give the option resolveInclude, or to `run` the option includeDirs.';
    throw badInput('include-not-found', `${path} was not found.${places} ${remedy}`);
  }
  const file = 'name' in answer ? answer : { name: pathBeside(from, path), bytes: answer };
  loader.files.set(key, file);
  return file;
}

function checkNoCycle({ host }: Loader, file: IncludeFile, label: string, chain: Chain): void {
  const labels = chain.map((link) => link.label);
  const isHost = label === file.name && host.original && isSameBytes(host.original, file.bytes);
  if (!isHost && !labels.includes(label)) return;
  const circle = [...(isHost ? [label] : []), ...labels, label].join(' → ');
  throw badInput('include-cycle', `The includes go round in a circle: ${circle}. Remove one of them.`);
}

/** What a directive leads to, before the directives in that are followed. */
interface Target {
  include: Directive;
  opened: OpenedSource;
  scope: Scope;
  link: Chain[number];
}

async function openTarget(loader: Loader, directive: Directive, chain: Chain): Promise<Target | undefined> {
  const scope = scopeIn(directive.story, directive.source);
  const path = await pathOf(directive, loader.tokens, scope);
  if (path === undefined) return undefined;
  checkPath(directive, path);
  const file = await fetchFile(loader, path, chain.at(-1)?.name);
  const whole = openSource(file, path);
  const { range, name, include, doubt } = chooseBookmark(directive, whole.file);
  const caution = (code: string, message: string): void =>
    warn(loader.report, { code, message: `${directive.text}: ${message}`, where: placeOf(directive, chain) });
  if (doubt) caution('include-bookmark', doubt);
  if (whole.hasControlCharacters) {
    caution(
      'control-characters',
      'The file has control characters that a Word file cannot hold. They were left out.',
    );
  }
  const label = range ? `${file.name} (${name})` : file.name;
  checkNoCycle(loader, file, label, chain);
  checkLimit('includeDepth', chain.length + 1);
  const opened =
    range && !loader.sources.has(label + keyOf(scope)) ? { file: cropToBookmark(whole.file, range) } : whole;
  return { include, opened, scope, link: { name: file.name, label } };
}

/** Throws the error with the directive's text and place, unless the document can do without the file. */
function tolerate(loader: Loader, directive: Directive, chain: Chain, error: unknown): Include | undefined {
  if (!(error instanceof CleancopyError)) throw error;
  const { code, message, status } = error;
  const { text, hasResult } = directive;
  const where = placeOf(directive, chain);
  const isUnsupported = code === 'include-unsupported';
  if (hasResult ? UNAVAILABLE.test(code) : isUnsupported) {
    const fate = hasResult ? 'The text that the field already has was kept.' : 'It was left as it is.';
    warn(loader.report, { code, message: `${text}: ${message} ${fate}`, where });
    return undefined;
  }
  if (loader.missing && code === 'include-not-found') return directive;
  throw new CleancopyError(code, `${text} in ${where}: ${message}`, status);
}

/** An included file's sections are worked out before its own directives are looked for. */
async function withSections(
  { options, tokens, report }: Loader,
  file: Package,
  name: string,
): Promise<WordDocument> {
  const findings = emptyReport();
  const own = withSource({ ...options, track: false, ignoreProtection: true }, tokens);
  try {
    const document = await expandSections(readDocument(file), own, findings);
    const warnings = findings.warnings.map((warning) => ({
      ...warning,
      where: `${warning.where} of ${name}`,
    }));
    addReport(report, { ...findings, warnings });
    return document;
  } catch (error) {
    throw error instanceof CleancopyError
      ? new CleancopyError(error.code, `${name}: ${error.message}`, error.status)
      : error;
  }
}

async function loadSource(loader: Loader, opened: OpenedSource, chain: Chain, scope: Scope): Promise<Source> {
  const { name, label } = chain[chain.length - 1];
  const known = loader.sources.get(label + keyOf(scope));
  if (known) return known;
  const file = copyPackage(opened.file);
  await stripStage(file, ['revisions'], { ...loader.options, ignoreProtection: true }, loader.report);
  if (scope) putInScope(readDocument(file), scope);
  const document = await withSections(loader, file, name);
  const comesAlong = ({ part, kind }: Story): boolean =>
    !!loader.options.keepIncludedHeaders || part === document.body.part || kind.endsWith('note');
  const directives = findDirectives(document.stories.filter(comesAlong), loader.options);
  const includes = await loadIncludes(loader, document, directives, chain);
  const inner = sumOf(includes.flatMap(({ included }) => included?.extent ?? []));
  const source = { ...opened, file, name, includes, extent: extentOf(file, inner) };
  loader.sources.set(label + keyOf(scope), source);
  return source;
}

async function loadInclude(loader: Loader, directive: Directive, chain: Chain): Promise<Include | undefined> {
  let target: Target | undefined;
  try {
    target = await openTarget(loader, directive, chain);
  } catch (error) {
    return tolerate(loader, directive, chain, error);
  }
  return (
    target && {
      ...target.include,
      included: await loadSource(loader, target.opened, [...chain, target.link], target.scope),
    }
  );
}

/** A source's own restriction on editing does not count: it is only read. */
function unprotected(
  loader: Loader,
  document: WordDocument,
  directives: Directive[],
  chain: Chain,
): Directive[] {
  const options = chain.length > 0 ? { ...loader.options, ignoreProtection: true } : loader.options;
  const report = emptyReport();
  const planned = directives.map((directive) => {
    const { story, from, to, source } = directive;
    return {
      directive,
      rule: RULE,
      story: story.id,
      from,
      to,
      touches: [source],
      count: story.isDuplicate ? 0 : 1,
    };
  });
  const allowed = withoutProtected(document, planned, options, report);
  const suffix = chain.length > 0 ? ` of ${chain[chain.length - 1].name}` : '';
  for (const entry of report.skipped) loader.report.skipped.push({ ...entry, where: entry.where + suffix });
  return allowed.map(({ directive }) => directive);
}

async function loadIncludes(
  loader: Loader,
  document: WordDocument,
  found: Directive[],
  chain: Chain,
): Promise<Include[]> {
  const includes: Include[] = [];
  const directives = found.length > 0 ? unprotected(loader, document, found, chain) : [];
  let total = sumOf([]);
  for (const [done, directive] of directives.entries()) {
    await checkpoint(loader.options, { stage: RULE, done, total: directives.length });
    const include = await loadInclude(loader, directive, chain);
    if (include) includes.push(include);
    if (include?.included) total = sumOf([total, include.included.extent]);
  }
  return includes;
}

export function loadTree(
  document: WordDocument,
  directives: Directive[],
  loading: Loading,
): Promise<Include[]> {
  const tokens = sourceFor(document.file, loading.options);
  const loader = { ...loading, host: document.file, tokens, files: new Map(), sources: new Map() };
  return loadIncludes(loader, document, directives, []);
}
