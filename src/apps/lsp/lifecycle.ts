// The protocol allows only `initialize` at first, and only `exit` after `shutdown`. The library leaves that to the server.
import {
  type Connection,
  ErrorCodes,
  Message,
  type MessageStrategy,
  type RequestMessage,
  ResponseError,
} from 'vscode-languageserver/node.js';

/** A request out of turn goes to this method, so that the connection answers it in the usual way. */
const REFUSED = '$/tlt/refused';

export class Lifecycle implements MessageStrategy {
  stage: 'starting' | 'running' | 'shut down' = 'starting';

  handleMessage(message: Message, next: (message: Message) => void): void {
    if (Message.isRequest(message)) {
      const isInTurn = this.stage === (message.method === 'initialize' ? 'starting' : 'running');
      const refused: RequestMessage = { ...message, method: REFUSED, params: undefined };
      next(isInTurn ? message : refused);
    } else if (!Message.isNotification(message) || this.stage === 'running' || message.method === 'exit') next(message);
  }

  answerRefusals(connection: Connection): void {
    connection.onRequest(REFUSED, () =>
      this.stage === 'starting'
        ? new ResponseError(ErrorCodes.ServerNotInitialized, 'the first request must be initialize')
        : new ResponseError(ErrorCodes.InvalidRequest, `the server is already ${this.stage}`),
    );
  }
}
