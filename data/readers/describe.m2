-- describeT runs a script, describes its object T, and prints scripts that should give T again.
-- The helpers are local, so that clearAll leaves them alone.
needsPackage "Dmodules";
joined := (separator, items) -> demark(separator, toString \ items);
entryText := f -> concatenate(
    apply(listForm f, (e, c) -> toString c | "[" | joined(",", e) | "]"), ";");
pairsText := R -> concatenate flatten table(numgens R, numgens R, (i, j) ->
    if R_j * R_i - R_i * R_j == 1 then toString i | ">" | toString j | ";" else "");
columnsOf := T -> (
    if instance(T, RingElement) then matrix {{T}}
    else if instance(T, Ideal) then gens T
    else if instance(T, Module) then (if T.?generators then gens T else presentation T)
    else matrix T);
leadsText := M -> concatenate for j to numcols M - 1 list (
    -- Degrees of the free module take no part in the order that we keep.
    column := map((ring M)^(numrows M), , entries M_{j});
    if column == 0 then "" else
        toString position(flatten entries leadTerm column, f -> f != 0) | ";");
describeT := script -> (
    clearAll();
    print "@case";
    try (
        value script;
        T := value "T";
        M := columnsOf T;
        R := ring M;
        print("@ " | joined("|", {char R, joined(",", gens R), pairsText R, numrows M,
            concatenate(entryText \ flatten transpose entries M), leadsText M}));
        globalAssign(getSymbol "Printed", R);
        declaration := "@ " | toString R | " = " | toExternalString R | "; T = ";
        print(declaration | toExternalString T);
        if support M != {} then print(declaration | toString T)));
