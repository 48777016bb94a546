import { parseTypeName } from '../../../syntax/parse.ts';
import type { TypeName } from '../../../syntax/tree/names.ts';
import { DEFAULT_LOB_LENGTH, DEFAULT_DECIMAL_PRECISION } from '../../../types/declare.ts';
import { elementOf, typeDefinition } from '../../../types/describe.ts';
import { arrayOf, type SqlType, sqlType } from '../../../types/sql-type.ts';

/** The length of LONGVARCHAR and LONGVARBINARY. */
export const LONG_LENGTH = 2 ** 24;

function resolve(name: TypeName): SqlType {
  if (name.kind === 'array') return arrayOf(resolve(name.element), name.capacity);
  return name.kind === 'built-in' ? name.type : sqlType('VARCHAR');
}

export function parseType(declaration: string): SqlType {
  return resolve(
    parseTypeName(declaration, { enforceSize: !/^\w*(CHAR\w*|BINARY)$/i.test(declaration) }),
  );
}

/** Gives a size to a type that another database left without a limit. */
function sized(type: SqlType): SqlType {
  switch (type.kind) {
    case 'ARRAY':
      return { ...type, element: sized(elementOf(type)) };
    case 'ROW':
    case 'UNKNOWN':
      return sqlType('VARCHAR', LONG_LENGTH);
    case 'CHARACTER':
    case 'VARCHAR':
      return type.precision ? type : sqlType('VARCHAR', LONG_LENGTH);
    case 'BINARY':
    case 'VARBINARY':
      return type.precision ? type : sqlType('VARBINARY', LONG_LENGTH);
    case 'CLOB':
    case 'BLOB':
      return { ...type, precision: type.precision || DEFAULT_LOB_LENGTH };
    case 'BIT VARYING':
      return { ...type, precision: type.precision || 1024 };
    case 'DECIMAL':
    case 'NUMERIC':
      return {
        ...type,
        precision: Math.max(type.precision || DEFAULT_DECIMAL_PRECISION, type.scale),
      };
    default:
      return type;
  }
}

export function declareType(type: SqlType): string {
  return typeDefinition(sized(type));
}
