// An OPC UA server that demands signing and a password, from an implementation
// that shares nothing with the client's. Usage: node opcua.js PORT[:ADVERTISED] DIR VALUE [SESSIONS [clear]]
// Each SIGUSR2 adds a metre. With "clear", every login has the token policy None.
"use strict";
const { X509Certificate } = require("node:crypto");
const { readFileSync } = require("node:fs");
const { OPCUAServer, OPCUACertificateManager, MessageSecurityMode, SecurityPolicy, DataType, Variant, VariantArrayType } = require("node-opcua");

const [ports, dir, value, sessions = 100, clear] = process.argv.slice(2);
const [port, advertised] = ports.split(":");
const server = new OPCUAServer({
  host: "127.0.0.1",
  hostname: "127.0.0.1",
  port: Number(port),
  certificateFile: `${dir}/plc.crt`,
  privateKeyFile: `${dir}/plc.key`,
  serverInfo: { applicationUri: "urn:axislife:plc" },
  serverCertificateManager: new OPCUACertificateManager({ rootFolder: `${dir}/pki` }),
  userCertificateManager: new OPCUACertificateManager({ rootFolder: `${dir}/users` }),
  securityModes: [MessageSecurityMode.Sign, MessageSecurityMode.SignAndEncrypt],
  securityPolicies: [SecurityPolicy.Basic256Sha256, SecurityPolicy.Aes128_Sha256_RsaOaep, SecurityPolicy.Aes256_Sha256_RsaPss],
  allowAnonymous: false,
  maxConnectionsPerEndpoint: 100,
  serverCapabilities: { maxSessions: Number(sessions), operationLimits: { maxNodesPerRead: 2 } },
  userManager: { isValidUser: (name, password) => name === "reader" && password === "sesame" },
});

server.initialize().then(async () => {
  await server.serverCertificateManager.trustCertificate(new X509Certificate(readFileSync(`${dir}/client.crt`)).raw);
  const space = server.engine.addressSpace;
  const add = (name, dataType, value, more) =>
    space.getOwnNamespace().addVariable({ organizedBy: space.rootFolder.objects, browseName: name, nodeId: `s=${name}`, dataType, value, ...more });
  const whole = (value) => ({ dataType: DataType.UInt32, value });
  let metres = Number(value);
  const odometer = add("Metres", "UInt32", whole(metres));
  process.on("SIGUSR2", () => odometer.setValueFromSource(whole(++metres)));
  add("Named[1]", "UInt32", whole(8000));
  add("Array", "Double", new Variant({ dataType: DataType.Double, arrayType: VariantArrayType.Array, value: [1000, 2000] }), { valueRank: 1 });
  add("Old", "UInt32", whole(0)).setValueFromSource(whole(3000), undefined, new Date(Date.now() - 90 * 86400e3));
  await server.start();
  for (const endpoint of server.endpoints[0].endpointDescriptions()) {
    if (advertised) Object.defineProperty(endpoint, "endpointUrl", { value: `opc.tcp://127.0.0.1:${advertised}` });
    if (clear) for (const login of endpoint.userIdentityTokens) login.securityPolicyUri = SecurityPolicy.None;
  }
  console.log("listening");
});
