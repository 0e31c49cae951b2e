const { LanguageClient, TransportKind } = require('vscode-languageclient/node');

let client;

exports.activate = (context) => {
  client = new LanguageClient(
    'tlt',
    { module: context.asAbsolutePath('dist/lsp.cjs'), transport: TransportKind.stdio },
    { documentSelector: [{ language: 'tlt' }] },
  );
  return client.start();
};

exports.deactivate = () => client?.stop();
