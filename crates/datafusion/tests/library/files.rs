//! Mappings, headers and Parquet. Each case runs with resident tables and without.

use std::sync::Arc;

use datafusion::arrow::array::{ArrayRef, Date32Array, StringArray, UInt8Array};
use graphpeg_datafusion::{Engine, Format, Stage};

use crate::folder::Folder;
use crate::tables::integers;
use crate::tool::run_with;
use crate::{shown, try_shown};

const PEOPLE_AND_TOWNS: &str = "
nodes: [{labels: Person, file: people.csv, key: id}, {labels: Town, file: towns.csv, key: id}]
relationships: [{type: IN, file: in.csv, from: {label: Person, column: who}, to: {label: Town, column: place}}]";

fn people_and_towns(mapping: &str) -> Folder {
    Folder::new(mapping)
        .with("people.csv", "id,name\n1,Ada\n2,Bo\n")
        .with("towns.csv", "id,name\n007,Bath\n7,York\n")
        .with("in.csv", "who,place,since\n1,007,1990\n2,7,\n")
}

async fn check(folder: &Folder, cases: &[(&str, &str)]) {
    for engine in folder.engines().await {
        for (query, expected) in cases {
            assert_eq!(shown(&engine, query).await, *expected, "{query}");
        }
    }
}

fn strings<const N: usize>(values: [&str; N]) -> ArrayRef {
    Arc::new(StringArray::from(values.to_vec()))
}

#[tokio::test]
async fn an_end_is_named_by_label_and_column_or_found_by_its_keys() {
    let by_keys = PEOPLE_AND_TOWNS
        .replace("{label: Person, column: who}", "who")
        .replace("{label: Town, column: place}", "place");
    for mapping in [PEOPLE_AND_TOWNS, &by_keys] {
        let rows = "['Ada', [:IN {since: 1990}], (:Town {id: '007', name: 'Bath'})] ['Bo', [:IN], (:Town {id: '7', name: 'York'})]";
        check(
            &people_and_towns(mapping),
            &[("MATCH (p)-[r]->(t) RETURN p.name, r, t ORDER BY p.id", rows)],
        )
        .await;
    }

    let overlapping = people_and_towns(&by_keys).with("towns.csv", "id\n1\n2\n007\n7\n");
    assert_eq!(
        overlapping.fault().await,
        r#"AmbiguousEnd: in.csv:1: the keys in "who" could be those of people.csv or towns.csv"#
    );
}

#[tokio::test]
async fn headers_of_neo4j_admin() {
    let folder = Folder::new("nodes: [{labels: Thing, file: a.csv}, {file: b.csv}, {labels: Other, file: c.csv}]\nrelationships: [{file: r.csv, type: USUAL}]")
        .with("a.csv", "key:ID(S),n:int,xs:double[],day:date,at:datetime,span:duration,p:point{crs:WGS-84},skip:IGNORE,:LABEL\n\
             a,1,1;2.5,2020-02-29,2020-01-01T10:00+01:00,P1D,\"{latitude: 2, longitude: 1}\",x,Red;Big\nb,,,,,,,,\n")
        .with("b.csv", ":ID(S),zip:string,:LABEL\nc,123,Big\n")
        .with("c.csv", "key:ID(T){id-type:string}\n1\n")
        .with("r.csv", ":START_ID(S),:END_ID(S),:TYPE,ok:boolean\na,c,ODD,TRUE\nc,b,,false\n");

    check(&folder, &[
        ("MATCH (n:Red) RETURN labels(n), n.n, n.xs, n.day.day, n.at.hour, n.span.days, n.p.latitude, size(keys(n))", "[['Thing', 'Big', 'Red'], 1, [1.0, 2.5], 29, 10, 1, 2.0, 7]"),
        ("MATCH (n:Big) RETURN n.key, n.zip ORDER BY n.key", "['a', null] [null, '123']"),
        ("MATCH (n:Other) RETURN n", "[(:Other {key: '1'})]"),
        ("MATCH (n) WHERE n.day > date('2020-01-01') OR n:Other RETURN count(n)", "[2]"),
        ("MATCH p = ({key: 'a'})-[*2]->(z) RETURN [r IN relationships(p) | [type(r), r.ok]], z", "[[['ODD', true], ['USUAL', false]], (:Thing {key: 'b'})]"),
    ]).await;

    let twice = folder.with("b.csv", ":ID(S)\nc\nb\n");
    assert_eq!(
        twice.fault().await,
        "DuplicateKey: b.csv:3: the key 'b' comes twice in a.csv and b.csv"
    );
}

#[tokio::test]
async fn files_that_make_no_graph_name_the_line() {
    for (file, content, expected) in [
        (
            "people.csv",
            "id,name\n1,\"A\nda\"\n\n2,Bo\n1,Cy\n",
            "DuplicateKey: people.csv:6: the key 1 comes twice in people.csv",
        ),
        (
            "people.csv",
            "id,name\n1,Ada\n,Bo\n",
            r#"MissingKey: people.csv:3: the key in "id" is empty"#,
        ),
        (
            "people.csv",
            "key,name\n1,Ada\n",
            r#"MissingColumn: people.csv:1: there is no column "id""#,
        ),
        (
            "people.csv",
            "id,name,name\n",
            r#"InvalidHeader: people.csv:1: the column "name" repeats an earlier one"#,
        ),
        (
            "people.csv",
            "id,n:int\n1,2\n2,x\n",
            r#"InvalidFile: people.csv:3: in the column "n:int", "x" is no integer"#,
        ),
        ("people.csv", "", "InvalidFile: people.csv: it is empty, and has not even a header"),
        (
            "in.csv",
            "who,place\n1,7\n3,7\n",
            r#"MissingNode: in.csv:3: "who" holds 3, which is the key of no node in people.csv"#,
        ),
        (
            "in.csv",
            "who,place\n01,7\n",
            r#"MissingNode: in.csv:2: "who" holds '01', which is the key of no node in people.csv"#,
        ),
        ("in.csv", "who,place\n1,\n", r#"MissingNode: in.csv:2: the key in "place" is empty"#),
        (
            "graph.yaml",
            "version: 2\nnew: key",
            "InvalidMapping: graph.yaml: its version is 2, and only 1 is known",
        ),
    ] {
        assert_eq!(people_and_towns(PEOPLE_AND_TOWNS).with(file, content).fault().await, expected);
    }

    let misspelt = people_and_towns("nodes:\n  - {lables: Person, file: people.csv}").fault().await;
    assert!(
        misspelt.starts_with("InvalidMapping: graph.yaml:3: unknown field `lables`"),
        "{misspelt}"
    );
    let missing = people_and_towns("nodes: [{file: none.csv}]").fault().await;
    assert!(missing.starts_with("MissingFile: none.csv: cannot read it"), "{missing}");
}

#[tokio::test]
async fn a_folder_is_one_table() {
    let folder = Folder::new("nodes: [{labels: N, file: parts}]")
        .with("parts/1.csv", "id,x\n1,1\n")
        .with("parts/more/2.csv", "x;id\n2.5;2\n")
        .with("parts/_SUCCESS", "");
    check(&folder, &[("MATCH (n) RETURN n.id, n.x ORDER BY n.id", "[1, 1.0] [2, 2.5]")]).await;

    let odd = folder.with("parts/3.csv", "id\n3\n").fault().await;
    assert_eq!(
        odd,
        r#"InvalidHeader: parts/3.csv:1: its columns are "id", but those of parts/1.csv are "id", "x""#
    );
}

fn parquet_shop() -> Folder {
    let mapping =
        "nodes: [{labels: Person, file: people}, {labels: Item, file: items.parquet, key: sku}]
relationships: [{type: BOUGHT, file: bought.parquet, from: person, to: item}]";
    let born = |days: Vec<Option<i32>>| Arc::new(Date32Array::from(days)) as ArrayRef;
    Folder::new(mapping)
        .with_parquet(
            "people/1.parquet",
            [
                ("id", integers([1, 2])),
                ("name", strings(["Ada", "Bo"])),
                ("born", born(vec![Some(0), Some(365)])),
            ],
        )
        .with_parquet(
            "people/2.parquet",
            [("name", strings(["Cy"])), ("id", integers([3])), ("born", born(vec![None]))],
        )
        .with_parquet("items.parquet", [("sku", strings(["tea", "jam"]))])
        .with_parquet(
            "bought.parquet",
            [
                ("person", integers([2, 1, 1])),
                ("item", strings(["tea", "jam", "tea"])),
                ("count", Arc::new(UInt8Array::from(vec![3, 2, 1])) as ArrayRef),
            ],
        )
}

#[tokio::test]
async fn parquet() {
    check(&parquet_shop(), &[
        ("MATCH (p)-[b]->(i) WHERE b.count > 1 RETURN p.name, b.count, i.sku ORDER BY p.name", "['Ada', 2, 'jam'] ['Bo', 3, 'tea']"),
        ("MATCH (p {id: 3}) RETURN p", "[(:Person {id: 3, name: 'Cy'})]"),
        ("MATCH ()-[one {count: 3}]->()<-[other]-(p) RETURN other, p.born.year", "[[:BOUGHT {count: 1}], 1970]"),
        ("MATCH p = ({name: 'Bo'})-[*]-({sku: 'jam'}) RETURN [r IN relationships(p) | r.count], nodes(p)[2].name", "[[3, 1, 2], 'Ada']"),
    ]).await;

    let dangling = parquet_shop().with_parquet(
        "bought.parquet",
        [("person", integers([1, 1, 9])), ("item", strings(["tea"; 3]))],
    );
    assert_eq!(
        dangling.fault().await,
        r#"MissingNode: bought.parquet, row 3: "person" holds 9, which is the key of no node in people"#
    );
}

#[tokio::test]
async fn filters_and_columns_are_pushed_into_parquet() {
    let folder = parquet_shop();
    for engine in folder.engines().await {
        let query =
            engine.query("MATCH (p:Person) WHERE p.born > date('1970-06-01') RETURN p.name");
        let plan = query.explain(Stage::Physical, Format::Text).await.unwrap();
        assert!(
            plan.contains(
                "projection=[name, born], file_type=parquet, predicate=born@2 > 1970-06-01"
            ),
            "{plan}"
        );
    }
}

#[tokio::test]
async fn a_misspelt_name_and_a_write_are_refused() {
    let folder = people_and_towns(PEOPLE_AND_TOWNS);
    let engine = Engine::new(folder.open(false).await.unwrap());
    for (query, code) in [
        ("MATCH (p:Persn) RETURN p", "UnknownLabel"),
        ("MATCH ()-[:ON]->() RETURN 1", "UnknownRelationshipType"),
        ("CREATE (:New)", "ReadOnlyGraph"),
    ] {
        assert_eq!(try_shown(&engine, query).await.unwrap_err().code(), code);
    }

    let results = engine.query("MATCH (p:Person) RETURN p.nmae").run().await.unwrap();
    assert_eq!(results.warnings()[0].code, "UnknownProperty");
}

#[test]
fn the_tool_tells_bad_files_from_missing_ones() {
    let folder = people_and_towns(PEOPLE_AND_TOWNS).with("in.csv", "who,place\n1,\u{1b}[2J\n");
    let outcome = run_with(&["--graph", &folder.mapping(), "-e", "RETURN 1"], b"");
    assert_eq!((outcome.status, &*outcome.output), (1, ""));
    assert!(
        outcome.errors.starts_with("error[MissingNode]: ") && !outcome.errors.contains('\u{1b}'),
        "{}",
        outcome.errors
    );

    assert_eq!(run_with(&["--graph", "no-such-file", "-e", "RETURN 1"], b"").status, 2);
}
