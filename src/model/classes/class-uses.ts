import { nameOf } from '../../declarations/class-options';
import { noteModelled } from '../../declarations/registry';
import { isClass } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { DefinitionError, UnsupportedTypeError } from '../../errors/errors';
import { cached } from '../cached';
import { isMappedClass } from './mapped';
import { classModel } from './object-model';
import type { Scope } from '../resolving/scope';
import { checkClassOptions, slotModel } from './slot-model';
import { placeOf, tagOf } from '../tags/tag-model';
import type { ObjectModel, TypeModel } from '../type-model';
import { notAType } from '../resolving/written-types';

/** A generic class that passes ever larger types to itself would be resolved without end. */
const MOST_NEW_USES = 10_000;

/** A class with its type arguments. */
interface Use {
  readonly scope: Scope;
  slot?: TypeModel;
  exact?: ObjectModel;
  detached?: ObjectModel;
}

/** A weak step for the class and for each type argument, so that a use goes when any of them does. */
interface Branch {
  use?: Use;
  next?: WeakMap<object, Branch>;
}

/** The models of classes: one for each class and list of type arguments. */
export class ClassUses {
  /** The uses of generic classes that the type being resolved has added. */
  added = 0;
  readonly #uses: Branch = {};

  constructor(private readonly root: Scope) {}

  slot(type: Constructor, typeArguments: readonly TypeModel[]): TypeModel {
    if (!isClass(type)) throw notAType(type);
    if (!isMappedClass(type, this.root.settings)) {
      throw new UnsupportedTypeError(
        `${nameOf(type)} is not mapped. Decorate its members, list it in the converters setting, ` +
          'or use a type such as [Item], t.map(String, Item) or t.json()',
      );
    }
    const { deferred } = this.root;
    const exact = (it: Constructor): ObjectModel => {
      if (placeOf(it).tagging !== 'inside') return this.detached(it, typeArguments);
      const variant = this.#useOf(it, typeArguments);
      return (variant.exact ??= deferred.at(nameOf(it), () =>
        classModel(variant.scope, it, tagOf(it)),
      ));
    };
    const use = this.#useOf(type, typeArguments);
    return (use.slot ??= deferred.at(nameOf(type), () => slotModel(use.scope, type, exact)));
  }

  /** The model of exactly this class, for a slot that keeps the tag outside the object. */
  detached(type: Constructor, typeArguments: readonly TypeModel[]): ObjectModel {
    const use = this.#useOf(type, typeArguments);
    return (use.detached ??= this.root.deferred.at(nameOf(type), () =>
      classModel(use.scope, type, undefined, tagOf(type)),
    ));
  }

  #useOf(type: Constructor, typeArguments: readonly TypeModel[]): Use {
    let branch = this.#uses;
    for (const key of [type, ...typeArguments]) {
      branch = cached((branch.next ??= new WeakMap()), key, () => ({}));
    }
    if (branch.use) return branch.use;
    if (typeArguments.length && ++this.added > MOST_NEW_USES) {
      throw new DefinitionError(`${nameOf(type)} passes ever larger types to itself`);
    }
    this.root.deferred.at(nameOf(type), () => checkClassOptions(type));
    noteModelled(type);
    return (branch.use = { scope: this.root.enter(typeArguments) });
  }
}
