// SVCB and HTTPS (RFC 9460).
import * as wire from "../../../generated/dns.js";
import { ParseError } from "../../runtime/parse-error.js";
import { latin1 } from "../../runtime/text.js";
import type { DnsData } from "./data.js";
import { ipv4Of, ipv6Of } from "./host-layouts.js";
import { checkFilled, type Layout, layout, stringOf } from "./layout.js";
import { svcKeyName } from "../mnemonics.js";
import { absolute, base64, quoted } from "../zone-text.js";

function keyName(key: number): string {
  return svcKeyName(key).toLowerCase();
}

function valueOf({ value }: wire.DnsSvcParam): string[] | number | true | Uint8Array {
  if (value instanceof wire.DnsMandatoryKeys) return value.keys.map(keyName);
  if (value instanceof wire.DnsAlpn) return value.ids.map(stringOf);
  if (value instanceof wire.DnsPort) return value.number;
  if (value instanceof wire.DnsIpv4Hint) return value.addresses.map(ipv4Of);
  if (value instanceof wire.DnsIpv6Hint) return value.addresses.map(ipv6Of);
  return value instanceof wire.DnsPresence || value.octets;
}

function paramsOf(parameters: readonly wire.DnsSvcParam[]): DnsData["SVCB"]["params"] {
  const entries = parameters.map((parameter, i) => {
    const { key, value } = parameter;
    if (i > 0 && key <= parameters[i - 1].key) {
      const reason = `its keys must ascend, but ${keyName(key)} follows ${keyName(parameters[i - 1].key)}`;
      throw new ParseError("malformed", reason, { offset: value._io.origin + value._io.start });
    }
    checkFilled(value);
    return [keyName(key), valueOf(parameter)];
  });
  return Object.fromEntries(entries);
}

function valueText(parameter: wire.DnsSvcParam): string {
  // An item of a list escapes its commas before the whole list is escaped as a string (appendix A.1).
  if (parameter.value instanceof wire.DnsAlpn)
    return parameter.value.ids.map(({ text }) => latin1(text).replace(/[,\\]/g, "\\$&")).join();
  const value = valueOf(parameter);
  if (!(value instanceof Uint8Array)) return value === true ? "" : String(value);
  return parameter.key === wire.DnsSvcParamKey.ECH ? base64(value) : latin1(value);
}

function paramText(parameter: wire.DnsSvcParam): string {
  const text = valueText(parameter);
  return text === "" ? keyName(parameter.key) : `${keyName(parameter.key)}=${quoted(text)}`;
}

export function serviceLayout(): Layout {
  return layout(
    wire.DnsSvcb,
    ({ priority, target, parameters }, names): DnsData["SVCB"] => ({
      priority,
      target: names.read(target),
      params: paramsOf(parameters),
    }),
    ({ priority, target }, { parameters }) => [priority, absolute(target), ...parameters.map(paramText)],
  );
}
