import type { Finding, Structure } from 'classwire/structure';

export function line({ severity, path, message }: Finding) {
  return `${severity} ${path}: ${message}`;
}

/** The findings for parsed data, each as `fatal $.id: expected an integer, got null`. */
export function found(structure: Structure, data: unknown) {
  return structure.check(JSON.stringify(data)).findings.map(line);
}
