import type { Schema } from '../../catalog/objects.ts';
import { authorityOf } from '../../catalog/security/checks.ts';
import { schemaNamed } from '../../catalog/security/names.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import type { Statement } from '../../syntax/tree/statement.ts';
import { fail } from '../../types/errors.ts';
import { type SqlType, VARCHAR, isText } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { type Zone, machineZone, namedZone } from '../../types/zone.ts';
import { type Command, type Commands, direct } from '../command.ts';
import { compileExpression } from '../compile.ts';
import type { Context } from '../context.ts';
import { requireNoTransaction } from './transactions.ts';

const WIDEST_OFFSET = 18 * 3600;

/** A command that acts on a name, which an expression or a parameter may give. */
export function withName<Node extends Statement & { readonly value?: Expression }>(
  act: (name: string | null, context: Context) => void,
): Command<Node> {
  return {
    effect: 'control',
    compile({ value }, { context, parameters }) {
      if (!value) return () => act(null, context);
      // Scripts set the schema very often, so a plain name skips the compiler.
      if (value.kind === 'literal' && typeof value.value === 'string') {
        const name = value.value.trim();
        return () => act(name, context);
      }
      const compiled = compileExpression(value, context, { parameters }, VARCHAR);
      return (values) => act((compiled.evaluate(values) as string | null)?.trim() ?? null, context);
    },
  };
}

function enterSchema(context: Context, schema: Schema): void {
  if (context.state.schema === schema) return;
  context.state.schema = schema;
  context.forgetPlans();
}

function fixedZone(seconds: number): Zone {
  if (Math.abs(seconds) > WIDEST_OFFSET) fail('22009', 'A time zone is at most 18 hours from UTC');
  return () => seconds;
}

function zoneOf(value: Value, type: SqlType): Zone {
  if (value === null) fail('22009', 'A time zone cannot be NULL');
  if (typeof value !== 'string') return fixedZone(Number(value) / 10 ** type.scale);
  const [, sign, hours, minutes] = /^\s*([-+]?)(\d\d?):([0-5]?\d)\s*$/.exec(value) ?? [];
  if (hours)
    return fixedZone((sign === '-' ? -60 : 60) * (Number(hours) * 60 + Number(minutes)) + 0);
  try {
    return namedZone(value);
  } catch {
    return fail('22006', `${value} is neither a time zone's name nor an offset such as -5:00`);
  }
}

function accept(): void {}

export const SESSION_SETTING_COMMANDS: Commands = {
  'set-schema': withName((name, context) => {
    enterSchema(context, schemaNamed(context.catalog, name ?? 'NULL'));
  }),

  'set-catalog': withName((name, { catalog }) => {
    if (name !== catalog.name) fail('3D000', `There is no catalog ${name ?? 'NULL'}`);
  }),

  'set-role': withName((name, context) => {
    const role = context.catalog.grantees.role(name ?? 'NONE');
    requireNoTransaction(context);
    if (!authorityOf(context).includes(role.name)) {
      fail('0P000', `${context.state.user} was not granted ${role.name}`);
    }
    context.state.role = role.name;
  }),

  'set-time-zone': {
    effect: 'control',
    compile({ value }, { context, parameters }) {
      const { state } = context;
      if (!value) return () => void (state.zone = machineZone);
      const target = value.kind === 'parameter' ? VARCHAR : undefined;
      const compiled = compileExpression(value, context, { parameters }, target);
      const { type } = compiled;
      if (!isText(type) && (type.fields?.from !== 'HOUR' || type.fields.to !== 'MINUTE')) {
        fail('42563', 'A time zone is a name or an INTERVAL HOUR TO MINUTE', value);
      }
      return (values) => void (state.zone = zoneOf(compiled.evaluate(values), type));
    },
  },

  'set-ignore-case': direct('control', ({ on }, { state }) => void (state.ignoreCase = on)),

  'set-max-rows': direct('control', ({ rows }, context) => {
    context.state.maxRows = rows;
    context.forgetPlans();
  }),

  'set-result-memory-rows': direct('control', ({ rows }, { state }) => {
    state.resultMemoryRows = rows;
  }),

  // HSQLDB takes these too, and they change no answer there either.
  'set-path': direct('control', accept),
  'set-collation': direct('control', accept),
  'set-session-feature': direct('control', accept),
};
