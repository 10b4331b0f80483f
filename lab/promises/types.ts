/** The library's declarations as lines, so that what one release lacks of another's is a difference of two sets. */
import ts from "typescript";
import { entryPoints } from "./calls.js";

export interface Declared {
  /** Each name, member and alternative, such as `Result.vpl: null`. None may go. */
  offers: string[];
  /** The members that a caller must write, such as `GeometrySatellite.los`. None may come. */
  needs: string[];
}

/** Types that callers write themselves, beside the parameters of functions. */
const WRITTEN =
  /(Request|Options|Satellite|Observation)$|^(Budget|Ephemeris|Fault|Injection|IntegritySupport|ObservationEpoch|Profile|RecordSource|ScenarioInput|SourceInfo)$/;
const MAX_DEPTH = 6;

export async function declaredBy(root: string): Promise<Declared> {
  const entries = await entryPoints(root);
  const program = ts.createProgram(
    entries.map(([, { types }]) => types),
    { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"], types: [] },
  );
  const checker = program.getTypeChecker();
  const [offers, needs] = [new Set<string>(), new Set<string>()];
  const exported = new Map<string, ts.Symbol>();
  for (const [entry, { types }] of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(types) as ts.SourceFile) as ts.Symbol;
    for (const symbol of checker.getExportsOfModule(module)) {
      offers.add(`${entry} exports ${symbol.name}`);
      exported.set(symbol.name, symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
    }
  }

  const isBuiltIn = ({ declarations = [] }: ts.Symbol): boolean =>
    declarations.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()) && !ts.isMappedTypeNode(node));
  const isHidden = ({ valueDeclaration: node, name }: ts.Symbol): boolean =>
    name === "prototype" ||
    Boolean(node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);

  function describe(path: string, type: ts.Type, written: boolean, depth: number): void {
    const within = (step: string, part: ts.Type, isWritten = written): void =>
      describe(path + step, part, isWritten, depth + 1);
    if (type.isUnion()) return type.types.forEach((each) => describe(path, each, written, depth));
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) {
      return void offers.add(`${path}: ${checker.typeToString(type)}`);
    }
    const { symbol } = type;
    // An exported type has lines of its own.
    if (depth > 0 && symbol && exported.get(symbol.name) === symbol) return void offers.add(`${path}: ${symbol.name}`);
    if (depth > MAX_DEPTH) return;
    if (checker.isTupleType(type) || (symbol && isBuiltIn(symbol))) {
      const parts = checker.getTypeArguments(type as ts.TypeReference);
      return parts.forEach((part) => within(checker.isArrayLikeType(type) ? "[]" : `<${symbol.name}>`, part));
    }
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      signature.parameters.forEach((parameter, k) => {
        within(`(${k})`, checker.getTypeOfSymbol(parameter), !written);
        const node = parameter.valueDeclaration as ts.ParameterDeclaration;
        if (!written && !checker.isOptionalParameter(node)) needs.add(`${path}(${k})`);
      });
      within("()", signature.getReturnType());
    }
    for (const { type: value } of checker.getIndexInfosOfType(type)) within("[key]", value);
    for (const member of type.getProperties().filter((each) => !isHidden(each) && !isBuiltIn(each))) {
      within(`.${member.name}`, checker.getTypeOfSymbol(member));
      if (written && !(member.flags & ts.SymbolFlags.Optional)) needs.add(`${path}.${member.name}`);
    }
  }

  for (const [name, symbol] of exported) {
    if (symbol.flags & ts.SymbolFlags.Type)
      describe(name, checker.getDeclaredTypeOfSymbol(symbol), WRITTEN.test(name), 0);
    if (symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Class))
      describe(name, checker.getTypeOfSymbol(symbol), false, 0);
  }
  return { offers: [...offers].sort(), needs: [...needs].sort() };
}

/** What `now` needs of callers within something that `released` had, and did not need then. */
export function newlyNeeded(released: Declared, now: Declared): string[] {
  const before = new Set(released.needs);
  return now.needs.filter((path) => {
    const owner = path.replace(/(\.\w+|\(\d+\))$/, "");
    const existed = released.offers.some((line) => line.startsWith(`${owner}.`) || line.startsWith(`${owner}(`));
    return existed && !before.has(path);
  });
}
