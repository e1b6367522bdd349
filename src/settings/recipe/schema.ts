// What a recipe may say. Scalars arrive as the text that was typed, so `007` stays "007" unless a number is due.
import * as z from 'zod';
import { type Recipe, SECTIONS } from '../sections.ts';
import { explainSetting, type Kind, type Table } from '../setting.ts';

const YES = /^(true|yes|on)$/i;
const NO = /^(false|no|off)$/i;

function toBoolean(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (YES.test(value)) return true;
  return NO.test(value) ? false : value;
}

const toNumber = (value: unknown): unknown =>
  typeof value === 'string' && /^\d+(\.0+)?$/.test(value) ? Number(value) : value;
const toList = (value: unknown): unknown => (typeof value === 'string' ? [value] : value);
const toPairs = (value: unknown): unknown =>
  Array.isArray(value) && typeof value[0] === 'string' ? [value] : value;

const text = z.string().min(1);

function schemaOf(kind: Kind): z.ZodType {
  switch (kind.type) {
    case 'yes-no':
      return z.preprocess(toBoolean, z.boolean());
    case 'whole-number':
      return z.preprocess(toNumber, z.int().min(0));
    case 'text':
      return kind.mayBeEmpty ? z.string() : text;
    case 'path':
      return text;
    case 'pair':
      return z.tuple([text, text]);
    case 'values':
      return z.record(z.string(), z.unknown());
    case 'choice':
      return kind.mayBeOff
        ? z.preprocess(toBoolean, z.literal([...kind.choices, false]))
        : z.enum(kind.choices);
    case 'list': {
      const list = z.array(schemaOf(kind.item));
      if (kind.item.type === 'object') return list;
      return z.preprocess(kind.item.type === 'pair' ? toPairs : toList, list);
    }
    case 'object':
      return objectSchema(kind.members, (member, name) =>
        kind.required.includes(name) ? schemaOf(member) : schemaOf(member).optional(),
      );
  }
}

function objectSchema<Member>(
  members: Record<string, Member>,
  schemaFor: (member: Member, name: string) => z.ZodType,
): z.ZodObject {
  return z.strictObject(
    Object.fromEntries(Object.entries(members).map(([name, member]) => [name, schemaFor(member, name)])),
  );
}

export function sectionSchema(table: Table): z.ZodType {
  return objectSchema(table, (setting) =>
    schemaOf(setting.kind).describe(explainSetting(setting)).optional(),
  ).optional();
}

export const recipeSchema: z.ZodType<Recipe> = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.preprocess(toNumber, z.literal(1)),
    ...(objectSchema(SECTIONS, sectionSchema).shape as object),
  })
  .meta({ title: 'cleancopy recipe' });

export function recipeJsonSchema(): object {
  return z.toJSONSchema(recipeSchema, { target: 'draft-7' });
}
