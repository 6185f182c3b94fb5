import { PleachError } from '../../index.ts';

/** A fault of the operator's variables or models. Its message holds no secret, so Managers are shown it. */
export class Fault extends PleachError {
  constructor(message: string, options?: ErrorOptions) {
    super('Misconfigured', message, options);
  }
}
