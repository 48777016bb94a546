import { isPropertyName } from '../../catalog/properties.ts';
import { SYSTEM_USER, requireAdmin } from '../../catalog/security/checks.ts';
import { schemaNamed } from '../../catalog/security/names.ts';
import type { SetProperty } from '../../syntax/tree/system.ts';
import { at, fail } from '../../types/errors.ts';
import { type Commands, direct } from '../command.ts';
import type { Context } from '../context.ts';
import { passwordCheckRoutine } from './password-check.ts';

/** Changing these would spoil what the files hold, so only the files themselves may set them. */
const SET_BY_FILES = new Set(['hsqldb.digest', 'tx_timestamp']);

function setProperty({ property, value, generic }: SetProperty, context: Context): void {
  requireAdmin(context);
  const isLoading = context.state.user === SYSTEM_USER;
  // SET PROPERTY has had no effect since HSQLDB 2.0.
  if (generic || (SET_BY_FILES.has(property) && !isLoading)) return;
  if (property === 'unique_name' && !/^[A-Z][A-Z0-9_]{15}$/.test(String(value)) && !isLoading) {
    fail('42555', 'A unique name is 16 capital letters and digits, beginning with a letter');
  }
  if (isPropertyName(property) || !isLoading) context.catalog.settings.setProperty(property, value);
}

export const SETTING_COMMANDS: Commands = {
  'set-property': direct(
    // Loaders switch foreign keys off in the middle of a transaction.
    ({ property }) => (property === 'sql.ref_integrity' ? 'control' : 'definition'),
    (statement, context) => {
      setProperty(statement, context);
      if (statement.property === 'sql.ref_integrity') context.catalog.version++;
    },
  ),

  'set-database-collation': direct('definition', ({ name, padSpace = true }, context) => {
    requireAdmin(context);
    at(name, () => context.catalog.settings.setCollation(name.name, padSpace));
  }),

  'set-default-schema': direct('definition', ({ schema }, context) => {
    requireAdmin(context);
    context.catalog.defaultSchema = schemaNamed(context.catalog, schema.name, schema);
  }),

  'set-database-function': direct('definition', ({ role, body }, context, source) => {
    requireAdmin(context);
    const { grantees } = context.catalog;
    if (role === 'PASSWORD CHECK')
      grantees.passwordCheck = body && passwordCheckRoutine(body, source);
    else if (!body || body.kind === 'external') grantees.authentication = body?.name;
    else fail('42581', 'An authentication function is an EXTERNAL NAME', body);
  }),
};
