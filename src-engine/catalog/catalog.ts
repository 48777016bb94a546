import { DEFAULT_RULES, type SqlRules } from '../types/environment.ts';
import { asInformationSchema } from './information-schema/schema.ts';
import type { Schema } from './objects.ts';
import { Grantees, SYSTEM_USER } from './security/grantees.ts';
import { Settings } from './settings.ts';
import { INFORMATION_SCHEMA, SYSTEM_LOBS } from './system-names.ts';

export function emptySchema(name: string, owner: string): Schema {
  return {
    kind: 'schema',
    name,
    owner,
    relations: new Map(),
    sequences: new Map(),
    types: new Map(),
    routines: new Map(),
    synonyms: new Map(),
    collations: new Map(),
    characterSets: new Map(),
    constraintHolders: new Map(),
    indexHolders: new Map(),
  };
}

/** Everything that a database defines. */
export class Catalog {
  name = 'PUBLIC';
  readonly rules: SqlRules = { ...DEFAULT_RULES };
  readonly settings = new Settings(this.rules);
  readonly grantees = new Grantees();
  /** The system schemas come first: see `isSystemSchema`. */
  readonly schemas = new Map<string, Schema>();
  /** Where sessions begin, unless their user has a schema of their own. */
  defaultSchema = emptySchema('PUBLIC', 'DBA');
  /** Goes up with every change of a definition, a right or a rule, and so outdates plans. */
  version = 0;
  /** The number in the last name that the system made. */
  lastSystemNumber = 10_092;

  constructor() {
    this.schemas.set(
      INFORMATION_SCHEMA,
      asInformationSchema(emptySchema(INFORMATION_SCHEMA, SYSTEM_USER)),
    );
    this.schemas.set(SYSTEM_LOBS, emptySchema(SYSTEM_LOBS, SYSTEM_USER));
    this.schemas.set(this.defaultSchema.name, this.defaultSchema);
  }
}
