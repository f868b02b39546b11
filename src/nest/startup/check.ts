import { Inject, type OnApplicationBootstrap, type Type } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { cached } from '../../model/cached';
import type { ClasswireOptions } from '../options';
import { watchBuilds } from '../routes/builds';
import { RESPONSE_TYPE } from '../routes/route-type';
import { OPTIONS, setupOf } from '../setup';
import { type Endpoint, type Transport, endpointsOf } from './endpoints';
import { Findings, type Note } from './findings';
import { checkInput } from './inputs';
import { isMarkedUnchecked } from './json-unchecked';
import { LegacyDeclarations } from './legacy/declarations';
import { checkOutput, sendsResult } from './outputs';
import { watchParsers } from './raw-body';
import { ResultWatch } from './result-watch';
import { isFromPackage } from './third-party';

/** Inspects every route at start-up, when the global pipes and interceptors are all known. */
export class StartupCheck implements OnApplicationBootstrap {
  /** In a hybrid application, a microservice may run the hooks as well. */
  private hasPassed = false;
  private readonly lacksRawBody: () => boolean;
  private readonly thirdParties = new Map<Type, boolean>();

  constructor(
    private readonly options: ClasswireOptions | undefined,
    private readonly modules: ModulesContainer,
    private readonly application: ApplicationConfig,
    private readonly host: HttpAdapterHost,
  ) {
    watchBuilds();
    this.lacksRawBody = watchParsers(host);
  }

  onApplicationBootstrap(): void {
    const served = this.served();
    if (this.hasPassed || !served.length) return;
    const setup = setupOf(this.options);
    const { settings } = setup.engine;
    const strict = this.options?.strict ?? false;
    const legacy = new LegacyDeclarations();
    const watch = new ResultWatch(this.application, legacy, settings, strict);
    const findings = new Findings();
    for (const endpoint of endpointsOf(this.modules, this.application, served)) {
      const record = findings.on(endpoint.label);
      const note: Note = (kind, text) => {
        if (kind !== 'unchecked' || !this.mayGoUnchecked(endpoint)) record(kind, text);
      };
      const lacksRawBody = endpoint.transport !== 'http' || this.lacksRawBody();
      const inspection = { endpoint, setup, settings, legacy, note, lacksRawBody };
      try {
        for (const input of endpoint.inputs) checkInput(inspection, input);
        checkOutput(inspection);
        const isDeclared = Reflect.hasMetadata(RESPONSE_TYPE, endpoint.handler);
        if (sendsResult(endpoint) && !isDeclared) watch.add(endpoint);
      } catch (error) {
        // The route itself may be sound.
        record('incomplete', `The start-up check could not finish a route: ${String(error)}`);
      }
    }
    findings.report(strict);
    this.hasPassed = true;
  }

  /** A script that only borrows the providers serves nothing, and installs no global pipes. */
  private served(): Transport[] {
    const served: Transport[] = this.host.httpAdapter ? ['http', 'ws', 'graphql'] : [];
    // Early releases of NestJS 11 have no such registry.
    const servers = this.modules.getRpcTargetRegistry?.();
    servers?.subscribe(() => served.push('rpc', 'ws')).unsubscribe();
    return served;
  }

  private mayGoUnchecked(endpoint: Endpoint): boolean {
    const { controller } = endpoint;
    return (
      isMarkedUnchecked(endpoint) ||
      cached(this.thirdParties, controller, () => isFromPackage(controller))
    );
  }
}

[OPTIONS, ModulesContainer, ApplicationConfig, HttpAdapterHost].forEach((token, index) =>
  Inject(token)(StartupCheck, undefined, index),
);
