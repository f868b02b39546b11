import { ifAllowed } from '../../codegen/if-allowed';
import type { ObjectModel } from '../../model/type-model';
import type { Codec } from '../codec';
import { readingDigits } from '../digits/digit-layers';
import { fitInput, fitValue } from './members/fit-members';
import { withMessages } from './members/member-messages';
import { readByCode } from './members/read-generated';
import { readByLoop } from './members/read-members';
import { readWithIdentity, writeWithIdentity } from './references/references';
import { withWireKeys } from './layouts/read-layout';
import { writingLayout } from './layouts/write-layout';
import { withFirstTags } from './tags/levels/first-tags';
import { judgingParentTags, readingParentTags, writingParentTags } from './tags/parent-keys/layers';
import { withVersion } from './versions/versions';
import { emitByCode, writeByCode } from './members/write-generated';
import { writeByLoop } from './members/write-members';
import { unwrapping } from '../foreign/entities';

/** A class or a `t.object`: the member loop, inside one layer for each feature that the model uses. */
export const objectCodec: Codec<ObjectModel> = {
  read(model, link) {
    const loop =
      (link.generates && ifAllowed(() => readByCode(model, link))) || readByLoop(model, link);
    const members = readingDigits(model, loop);
    const layered = readWithIdentity(
      model,
      link,
      withVersion(
        model,
        readingParentTags(
          model,
          withWireKeys(model, withMessages(model, withFirstTags(model, members))),
        ),
      ),
    );
    return unwrapping(layered, loop);
  },
  write(model, link) {
    const loop =
      (link.generates && ifAllowed(() => writeByCode(model, link))) || writeByLoop(model, link);
    const members = writingParentTags(model, link, writingLayout(model, withMessages(model, loop)));
    return unwrapping(model.references ? writeWithIdentity(model, members) : members, loop);
  },
  emit(model, link) {
    const members = model.layout || model.parentTags ? undefined : emitByCode(model, link);
    return members && withMessages(model, members);
  },
  fit: (model, link) =>
    judgingParentTags(
      model,
      link,
      link.reading ? withFirstTags(model, fitInput(model, link)) : fitValue(model, link),
    ),
};
