import type { Prepared } from '../../database/prepared.ts';
import type { StatementResult } from '../../executor/command.ts';
import { Cursor, Gives, Part } from '../../protocol/codes.ts';
import { warningPart } from '../../protocol/faults.ts';
import { type Writer, countPart, writePart } from '../../protocol/messages.ts';
import { writeTypeCodes } from '../../protocol/metadata.ts';
import { writeRow } from '../../protocol/rows.ts';
import type { Codec } from '../../types/binary/values.ts';
import { canCast, converter } from '../../types/cast.ts';
import { sameType } from '../../types/describe.ts';
import type { TypeEnvironment } from '../../types/environment.ts';
import { fail } from '../../types/errors.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { clientCodec } from './client-values.ts';
import { givesOf } from './describe.ts';
import { type EditableQuery, editableQuery } from './editable-query.ts';
import { ALL_ROWS, type Wish } from './results.ts';
import { type Awaitable, type ServedSession, whenReady } from './served-session.ts';

const CHANGES = new Set(['insert', 'update', 'delete', 'merge']);
const NO_DATA = warningPart('02000', 'The statement found no rows');
export const NOT_UPDATABLE = warningPart('36502', 'The rows of this query cannot be updated');

export function converted(
  values: Row,
  from: readonly SqlType[],
  to: readonly SqlType[],
  environment: TypeEnvironment,
): Row {
  return values.map((value, index) => {
    if (value === null || sameType(from[index], to[index])) return value;
    if (!canCast(from[index], to[index])) {
      fail('07502', "The statement's parameters have changed their types: prepare it again");
    }
    const convert = converter(from[index], to[index], 'widen', environment);
    return convert ? convert(value) : value;
  });
}

/** A statement, with the types of parameters that its client was told. */
export class ServedStatement {
  readonly prepared: Prepared;
  readonly editable: EditableQuery | undefined;
  readonly types: readonly SqlType[];
  readonly codecs: readonly Codec[];
  readonly #served: ServedSession;

  constructor(served: ServedSession, prepared: Prepared, cursor: number) {
    this.#served = served;
    this.editable = cursor & Cursor.UPDATABLE ? editableQuery(served.session, prepared) : undefined;
    this.prepared = this.editable?.prepared ?? prepared;
    this.types = prepared.parameterCount > 0 ? this.prepared.plan().parameters : [];
    this.codecs = this.types.map((type) => clientCodec(type, served.lobs));
  }

  /** A procedure leaves its OUT values in `values`. */
  run(values: Value[]): Awaitable<StatementResult> {
    const { prepared, types } = this;
    const served = this.#served;
    const wanted = types.length > 0 ? prepared.plan().parameters : types;
    if (wanted === types) return served.run(prepared, values);
    // A definition has changed since the statement was prepared.
    const given = converted(values, types, wanted, served.context);
    return whenReady(served.run(prepared, given), (result) => {
      if (result.moreRows) Object.assign(values, converted(given, wanted, types, served.context));
      return result;
    });
  }

  execute(values: Value[], wish: Wish): Awaitable<Writer> {
    return whenReady(this.run(values), (result) => this.#answer(result, values, wish));
  }

  #answer(result: StatementResult, values: Row, wish: Wish): Writer {
    const { rows, moreRows, generatedKeys, updateCount = 0 } = result;
    const { results, context } = this.#served;
    return (output) => {
      if (rows) return results.write(output, Part.ROWS, rows, wish, this.editable);
      if (moreRows) {
        writePart(output, Part.CALLED, () => {
          output.int64(0);
          output.int64(0);
          output.byte(givesOf(context, this.prepared) === Gives.COUNT ? Gives.COUNT : Gives.EITHER);
          output.byte(0);
          writeTypeCodes(output, this.types);
          output.int32(1);
          writeRow(output, this.codecs, values);
        });
        const whole = { ...ALL_ROWS, cursor: wish.cursor };
        for (const each of moreRows) results.write(output, Part.ROWS, each, whole);
        return;
      }
      countPart(updateCount)(output);
      if (generatedKeys) results.write(output, Part.KEYS, generatedKeys, ALL_ROWS);
      if (updateCount === 0 && CHANGES.has(this.prepared.statement.kind)) NO_DATA(output);
    };
  }
}
