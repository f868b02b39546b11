import {
  type DynamicModule,
  type FactoryProvider,
  Module,
  type ModuleMetadata,
} from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { Serializer } from '../serializer/serializer';
import { ClasswireInterceptor } from './responses/interceptor';
import type { ClasswireOptions } from './options';
import { ClasswirePipe } from './requests/pipe';
import { OPTIONS, setupOf } from './setup';
import { StartupCheck } from './startup/check';

/** Options of `ClasswireModule.forRootAsync`. */
export interface ClasswireAsyncOptions {
  /** The modules that export what `inject` lists. */
  imports?: ModuleMetadata['imports'];
  /** The providers that `useFactory` is called with. */
  inject?: FactoryProvider['inject'];
  /** Gives the options, from the providers that `inject` lists. */
  useFactory: (...providers: never[]) => ClasswireOptions | Promise<ClasswireOptions>;
}

/**
 * Makes the `Serializer` injectable everywhere, and installs the pipe and the interceptor.
 *
 * @example
 * `@Module({ imports: [ClasswireModule.forRoot({ strict: true })] }) class AppModule {}`
 */
export class ClasswireModule {
  /** The module with these options. Import it once, in the root module. */
  static forRoot(options: ClasswireOptions = {}): DynamicModule {
    return ClasswireModule.forRootAsync({ useFactory: () => options });
  }

  /** The module with options that come from other providers. */
  static forRootAsync({ imports, inject, useFactory }: ClasswireAsyncOptions): DynamicModule {
    return {
      module: ClasswireModule,
      global: true,
      imports: imports ?? [],
      providers: [
        { provide: OPTIONS, inject, useFactory } as FactoryProvider,
        {
          provide: Serializer,
          inject: [OPTIONS],
          useFactory: (options?: ClasswireOptions) => setupOf(options).serializer,
        },
        StartupCheck,
        { provide: APP_PIPE, useClass: ClasswirePipe },
        { provide: APP_INTERCEPTOR, useClass: ClasswireInterceptor },
      ],
      exports: [OPTIONS, Serializer],
    };
  }
}

Module({})(ClasswireModule);
