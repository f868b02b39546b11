import {
  type ArgumentMetadata,
  Inject,
  Injectable,
  Optional,
  ValidationPipe as StockPipe,
  type ValidationError,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { isClass } from '../declarations/store';
import type { Constructor } from '../declarations/type';
import { builtinTag } from '../model/values';
import { isDecoratedClass, isMappedClass } from '../nest/mapped';
import type { ClasswireOptions } from '../nest/options';
import { UnreadBody } from '../nest/requests/read-argument';
import { scalarIssue } from '../nest/requests/scalars';
import { setupLeftTo } from '../nest/requests/validation-pipe';
import { reportLostDeclarations } from '../nest/routes/lost-declarations';
import { OPTIONS, setupOf } from '../nest/setup';
import { ENFORCES_BOTH_KINDS } from '../nest/startup/both-kinds';
import { noteFallback } from './fallbacks';
import { Argument } from './pipe/argument';
import { findingsOf } from './pipe/findings';
import { Libraries } from './pipe/libraries';
import { refuseMappedParts } from './pipe/part-checker';
import { partOf } from './pipe/parts';
import type { PipeInternals } from './pipe/steps';
import { survey } from './pipe/survey';
import { isLegacyClass } from './transform/nested-legacy';
import { validateByPlans } from './validation/validate';

// The members are kept out of the declarations, so that the class has the signatures of the installed
// Nest. They are not `#` names: Nest copies the fields of a provider that has a `forwardRef`.

/**
 * Nest's `ValidationPipe`, with the same options and the same answers. It compiles the rules of each
 * class once, and reads mapped classes too.
 *
 * @example
 * ```ts
 * app.useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true }));
 * ```
 */
export class ValidationPipe extends StockPipe {
  /** @internal */
  private readonly classwireLibraries: Libraries;
  /** @internal */
  declare private readonly classwireOptions?: ClasswireOptions;

  constructor(options?: ValidationPipeOptions) {
    super(options);
    this.classwireLibraries = new Libraries(
      this.loadValidator(options?.validatorPackage),
      this.loadTransformer(options?.transformerPackage),
    );
  }

  /** @internal */
  override async transform(value: unknown, given: ArgumentMetadata): Promise<unknown> {
    const libraries = this.classwireLibraries;
    if (libraries.loading) await libraries.loading;
    const metadata = this.expectedType ? { ...given, metatype: this.expectedType } : given;
    const type = metadata.metatype;
    const isValidated = !!type && this.toValidate(metadata);
    const left = setupLeftTo(this, given);
    const setup = left ?? setupOf(this.classwireOptions);
    const { settings } = setup.engine;
    const argument = new Argument(
      this as unknown as PipeInternals,
      libraries,
      setup,
      value,
      metadata,
    );

    const issue = left && scalarIssue(value, metadata, settings);
    if (issue) return argument.refuse(findingsOf([issue]));
    // `fields: 'all'` claims every class, but one with decorators of the old libraries stays theirs.
    const isClaimed = isMappedClass(type, settings);
    const isMapped = isClaimed && !isLegacyClass(type);
    if (isMapped && metadata.type !== 'custom') checkDeclarations(type);
    // What the module's pipe has left to this one is read, whatever `toValidate` says.
    const mayRead =
      value instanceof UnreadBody || ((left || isValidated) && isMapped === isClaimed);
    const reading = mayRead && argument.readMapped();
    // Not awaited otherwise: a subclass may have set the options for this argument alone.
    if (reading && (await reading)) return argument.value;
    value = argument.value;
    if (!isValidated) {
      return this.isTransformEnabled ? this.transformPrimitive(value, metadata) : value;
    }
    if (isMapped) {
      return metadata.type === 'custom' && value != null ? argument.asCustom(type) : value;
    }

    const shape = survey(value, settings.maxDepth);
    if (shape === 'too deep') return argument.refuseDepth();
    if (libraries.stockReason) noteFallback(type, libraries.stockReason);
    // Nothing, a list or a scalar in an object's place is quickly dealt with, by each release its way.
    const isObject =
      builtinTag(value) === 'Object' &&
      !this.isPrimitive(value) &&
      this.toEmptyIfNil(value, type) === value;
    if (libraries.stockReason || !isClass(type) || !isObject || shape === 'circular') {
      return super.transform(value, given);
    }
    const entity = await argument.asLegacy(type, shape);
    if (this.isTransformEnabled) return entity;
    // Nest itself adds one option. Any other may have changed the instance.
    return Object.keys(this.validatorOptions).length > 1 ? argument.toPlain(entity) : value;
  }

  /** @internal */
  protected override validate(
    object: object,
    options?: ValidationPipeOptions,
  ): Promise<ValidationError[]> | ValidationError[] {
    const { validator, stockReason } = this.classwireLibraries;
    if (stockReason && !isDecoratedClass(object?.constructor)) {
      refuseMappedParts(object, stockReason);
    }
    if (!validator || stockReason || !options || typeof object !== 'object') {
      return super.validate(object, options);
    }
    const { settings } = (setupLeftTo(this) ?? setupOf(this.classwireOptions)).engine;
    const pipe = this as unknown as PipeInternals;
    // Asked once, since each answer walks the whole object.
    let nestsBinary: boolean | undefined;
    return validateByPlans(validator, object, options, {
      codegen: settings.codegen,
      isRefused: (value) =>
        isBinary(value) && (nestsBinary ??= !!pipe.findNestedBinaryValues?.(object).length),
      isMapped: isDecoratedClass,
      isPart: (value) => partOf(value) !== undefined,
    });
  }
}

function isBinary(value: object): boolean {
  return ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
}

const sound = new WeakSet<Constructor>();

function checkDeclarations(type: Constructor): void {
  if (!sound.has(type)) reportLostDeclarations(type, true);
  sound.add(type);
}

Object.defineProperty(ValidationPipe.prototype, ENFORCES_BOTH_KINDS, { value: true });
Injectable()(ValidationPipe);
Optional()(ValidationPipe, undefined, 0);
Inject(OPTIONS)(ValidationPipe.prototype, 'classwireOptions');
Optional()(ValidationPipe.prototype, 'classwireOptions');
