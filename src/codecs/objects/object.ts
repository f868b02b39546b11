import type { ObjectModel } from '../../model/type-model';
import type { Codec } from '../codec';
import { fitInput, fitValue } from './fit-members';
import { readByCode } from './read-generated';
import { readByLoop } from './read-members';
import { readWithIdentity, writeWithIdentity } from './references';
import { withSpellings } from './spellings';
import { withVersion } from './versions';
import { emitByCode, writeByCode } from './write-generated';
import { writeByLoop } from './write-members';

/** A class or a `t.object`: the member loop, inside one layer for each feature that the model uses. */
export const objectCodec: Codec<ObjectModel> = {
  read(model, link) {
    const members = (link.generates ? readByCode : readByLoop)(model, link);
    return readWithIdentity(model, link, withVersion(model, withSpellings(model, members)));
  },
  write(model, link) {
    const members = (link.generates ? writeByCode : writeByLoop)(model, link);
    return model.references ? writeWithIdentity(model, members) : members;
  },
  emit: emitByCode,
  fit: (model, link) => (link.reading ? fitInput : fitValue)(model, link),
};
