import { type Span, fail } from '../../types/errors.ts';
import type { Catalog } from '../catalog.ts';
import type { Schema } from '../objects.ts';

export function schemaNamed(catalog: Catalog, name: string, position?: Span): Schema {
  return catalog.schemas.get(name) ?? fail('3F000', `There is no schema ${name}`, position);
}
