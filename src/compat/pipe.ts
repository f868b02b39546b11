import {
  type ArgumentMetadata,
  Injectable,
  Optional,
  ValidationPipe as StockPipe,
  type ValidationError,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { isClass } from '../declarations/store';
import type { Constructor } from '../declarations/type';
import type { Settings } from '../model/settings';
import { builtinTag } from '../model/values';
import { isMappedClass } from '../nest/mapped';
import { setupOf } from '../nest/setup';
import { noteFallback } from './fallbacks';
import { Libraries } from './pipe/libraries';
import { type PipeInternals, takeSteps } from './pipe/steps';
import { survey } from './pipe/survey';
import { validateByPlans } from './validation/validate';

/**
 * Nest's `ValidationPipe`, with the same options and the same answers. It compiles the rules of each
 * class once, and reads mapped classes too.
 */
export class ValidationPipe extends StockPipe {
  private readonly classwireLibraries: Libraries;

  constructor(options?: ValidationPipeOptions) {
    super(options);
    this.classwireLibraries = new Libraries(
      this.loadValidator(options?.validatorPackage),
      this.loadTransformer(options?.transformerPackage),
    );
  }

  override async transform(value: unknown, metadata: ArgumentMetadata): Promise<any> {
    const type = this.expectedType ?? metadata.metatype;
    const argument = this.expectedType ? { ...metadata, metatype: type } : metadata;
    if (!type || !this.toValidate(argument)) {
      return this.isTransformEnabled ? this.transformPrimitive(value, argument) : value;
    }
    const libraries = this.classwireLibraries;
    if (libraries.loading) await libraries.loading;
    const pipe = this as unknown as PipeInternals;
    const { settings } = setupOf().engine;
    const shape = survey(value, settings.maxDepth);
    if (shape === 'too deep') throw await this.exceptionFactory([tooDeep(argument, settings)]);
    const { transformer, stockReason } = libraries;
    if (stockReason) noteFallback(type, stockReason);
    const isUsual =
      isClass(type) &&
      builtinTag(value) === 'Object' &&
      !this.isPrimitive(value) &&
      this.toEmptyIfNil(value, type) === value;
    if (!transformer || stockReason || !isUsual || shape === 'circular') {
      return super.transform(value, metadata);
    }
    const stock = StockPipe.prototype as unknown as PipeInternals;
    let entity!: object;
    await takeSteps(pipe, {
      closeGaps: (isBuilt) => {
        const isOrdinary = (isBuilt ? survey(entity, settings.maxDepth) : shape) === 'ordinary';
        if (isOrdinary && pipe.closeArrayGaps === stock.closeArrayGaps) return;
        pipe.closeArrayGaps?.(isBuilt ? entity : value);
      },
      build: () => {
        if (shape !== 'ordinary' || pipe.stripProtoKeys !== stock.stripProtoKeys) {
          pipe.stripProtoKeys(value);
        }
        entity = transformer.plainToInstance(type, value, this.transformOptions) as object;
      },
      validate: async (options) => {
        const errors = await this.validate(entity, options);
        const binary = errors.length ? pipe.findNestedBinaryValues?.(entity) : undefined;
        return binary?.length ? binary : errors;
      },
    });
    if (this.isTransformEnabled) return entity;
    const hasOptions = Object.keys(this.validatorOptions).length > 1;
    return hasOptions ? transformer.classToPlain(entity, this.transformOptions) : value;
  }

  protected override validate(
    object: object,
    options?: ValidationPipeOptions,
  ): Promise<ValidationError[]> | ValidationError[] {
    const { validator, stockReason } = this.classwireLibraries;
    if (!validator || stockReason || !options || typeof object !== 'object') {
      return super.validate(object, options);
    }
    const { settings } = setupOf().engine;
    return validateByPlans(validator, object, options, {
      codegen: settings.codegen,
      isRefused: (value) => isBinary(value) && !!(this as unknown as PipeInternals).findNestedBinaryValues?.(object).length,
      isMapped: (type): type is Constructor => isMappedClass(type, settings),
    });
  }
}

function isBinary(value: object): boolean {
  return ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
}

function tooDeep({ data, type }: ArgumentMetadata, { maxDepth }: Settings): ValidationError {
  const property = typeof data === 'string' && data ? data : type;
  const message = `${property} must not be nested deeper than ${maxDepth} levels`;
  return { property, children: [], constraints: { maxDepth: message } };
}

Injectable()(ValidationPipe);
Optional()(ValidationPipe, undefined, 0);
