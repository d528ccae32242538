//! Parameters, stored plans, registered functions, and the stream.

use datafusion::arrow::datatypes::DataType;
use futures::TryStreamExt;
use graphpeg::bind::{Binder, ValueType};
use graphpeg::ir::{self, GraphPlan};
use graphpeg::{Dialect, Span};
use graphpeg_datafusion::{
    Engine, Error, ErrorClass, Format, Function, Graph, Phase, Procedure, Stage, Value,
};

use crate::{engine_with, shown, try_shown};

#[tokio::test]
async fn a_parameter_stays_a_value() {
    let engine = engine_with("CREATE (:A {name: 'x'})").await;
    let query = engine.query("MATCH (a {name: $name}) RETURN count(a)");
    for (name, count) in [("x", 1), ("x'}) DETACH DELETE a //", 0)] {
        assert_eq!(
            query.clone().parameter("name", name).run().await.unwrap().rows().await.unwrap(),
            [[count.into()]]
        );
    }

    let error = query.run().await.unwrap_err();
    assert_eq!(
        (error.class(), error.phase(), error.span()),
        (ErrorClass::ParameterMissing, Phase::Compile, Some(Span::new(16, 21)))
    );
}

#[tokio::test]
async fn a_column_of_one_type_is_a_plain_arrow_column() {
    let engine =
        engine_with("CREATE ({n: 1, s: 'a', mixed: 1}), ({n: 2, s: 'b', mixed: 'b'})").await;
    let results = engine
        .query("MATCH (a) RETURN a.n + 1, toUpper(a.s), a.n / 2.0, [a.n], a.mixed")
        .run()
        .await
        .unwrap();

    let types =
        Vec::from_iter(results.schema().fields().iter().map(|field| field.data_type().clone()));
    assert!(matches!(
        types[..],
        [
            DataType::Int64,
            DataType::Utf8View,
            DataType::Float64,
            DataType::List(_),
            DataType::Struct(_)
        ]
    ));
    let batches: Vec<_> = results.into_stream().try_collect().await.unwrap();
    assert_eq!(Value::from_array(batches[0].column(4), 1).unwrap(), "b".into());
}

#[tokio::test]
async fn a_stored_plan_runs() {
    let statement =
        graphpeg::parse("MATCH (a:A) WHERE a.n > $least RETURN a.n", Dialect::Cypher).unwrap();
    let json = ir::lower_with_spans(&Binder::new().bind(&statement)).unwrap().to_json();
    let (engine, mut plan) = (
        engine_with("CREATE (:A {n: 1}), (:A {n: 2})").await,
        GraphPlan::from_json(&json).unwrap(),
    );
    assert_eq!(
        engine.plan(&plan).parameter("least", 1).run().await.unwrap().rows().await.unwrap(),
        [[2.into()]]
    );

    plan.feature_flags.push("teleport".to_owned());
    assert_eq!(engine.plan(&plan).run().await.unwrap_err().class(), ErrorClass::Unsupported);
    plan.ops.clear();
    assert_eq!(engine.plan(&plan).run().await.unwrap_err().code(), "InvalidPlan");
}

/// The file was written by version 1.0.0 of the IR. From a person it goes to each other who is known
/// within two steps, merges a KNOWS to them, and counts their employers since 1 or 2.5.
#[tokio::test]
async fn a_plan_of_version_1_0_0_runs() {
    let plan = GraphPlan::from_json(include_str!("../../../../tests/stored/ir-1.json")).unwrap();
    assert_eq!(plan.ir_version, "1.0.0");

    let people = "(:Employee {name: 'Ada'})-[:KNOWS]->({name: 'Bo'})<-[:KNOWS]-({name: 'Cy'})";
    let engine = engine_with(&format!("CREATE {people}-[:WORKS_AT {{since: 1}}]->()")).await;
    let rows = engine.plan(&plan).parameter("n", "Ada").run().await.unwrap().rows().await.unwrap();
    assert_eq!(Value::from(rows).to_string(), "[['Bo', 0], ['Cy', 1]]");
    assert_eq!(
        shown(&engine, "MATCH (a:Employee)-->(b) RETURN a.name, count(b)").await,
        "['CY', 2]"
    );
}

#[tokio::test]
async fn registered_functions_see_whole_elements_and_may_fail() {
    let labels = Function::new("my.labelCount", |arguments| match arguments {
        [Value::Node(node)] => Ok((node.labels().count() as i64).into()),
        _ => Err(Error::new(ErrorClass::ArgumentError, "NoNode", "that is no node")),
    });
    let longest = Function::new("longest", |arguments| {
        let [Value::List(texts)] = arguments else { unreachable!() };
        Ok(texts.iter().max_by_key(|text| text.to_plain_text().len()).cloned().into())
    });
    let engine = (engine_with("CREATE (:A:B {s: 'xx'}), ({s: 'y'}), ()").await)
        .function(labels.argument(ValueType::ANY))
        .function(longest.argument(ValueType::STRING).aggregate());

    assert_eq!(
        shown(&engine, "MATCH (n) RETURN sum(MY.labelcount(n)), longest(n.s)").await,
        "[2, 'xx']"
    );
    let error = try_shown(&engine, "RETURN 1 + my.labelCount(1)").await.unwrap_err();
    assert_eq!((error.code(), error.span()), ("NoNode", Some(Span::new(11, 27))));
}

#[tokio::test]
async fn a_procedure_must_fill_its_outputs() {
    let broken = Procedure::new("my.broken", |_| Ok(vec![vec![]])).output("x", ValueType::ANY);
    let engine = Engine::new(Graph::in_memory()).procedure(broken);
    assert_eq!(
        try_shown(&engine, "CALL my.broken()").await.unwrap_err().class(),
        ErrorClass::ProcedureError
    );
}

#[tokio::test]
async fn commands_and_neumann_are_refused_with_a_span() {
    for (dialect, text) in [
        (Dialect::Cypher, "SHOW INDEXES"),
        (Dialect::Cypher, "CREATE INDEX FOR (a:A) ON (a.n)"),
        (Dialect::Neumann, "SELECT * FROM t"),
    ] {
        let error =
            try_shown(&Engine::new(Graph::in_memory()).dialect(dialect), text).await.unwrap_err();
        assert_eq!(
            (error.class(), error.span()),
            (ErrorClass::Unsupported, Some(Span::new(0, text.len() as u32)))
        );
    }
}

#[tokio::test]
async fn every_stage_is_explained_as_text_and_as_json() {
    let engine = engine_with("CREATE (:A)").await;
    let query = engine.query("MATCH (a:A) CREATE (a)-[:T]->() RETURN a");
    let stages = [
        (Stage::Ast, "Match"),
        (Stage::Bound, "variables"),
        (Stage::Ir, "NodeScan"),
        (Stage::Logical, "TableScan"),
        (Stage::Physical, "WriteExec"),
    ];

    for (stage, word) in stages {
        assert!(
            query.clone().explain(stage, Format::Text).await.unwrap().contains(word),
            "{stage:?}"
        );
        let json = query.clone().explain(stage, Format::Json).await.unwrap();
        assert!(
            json.contains(word) && serde_json::from_str::<serde_json::Value>(&json).is_ok(),
            "{stage:?}"
        );
    }
    assert_eq!(shown(&engine, "MATCH (n) RETURN count(n)").await, "[1]");
}

#[tokio::test]
async fn explain_does_not_run_and_profile_does() {
    let engine = engine_with("CREATE (:A), (:A), (:A)").await;
    assert!(shown(&engine, "EXPLAIN MATCH (a:A) CREATE (:B)").await.contains("Write: create"));
    assert_eq!(shown(&engine, "MATCH (b:B) RETURN count(b)").await, "[0]");

    let mut results =
        engine.query("PROFILE MATCH (a:A) CREATE (:B) RETURN count(*)").run().await.unwrap();
    assert_eq!(results.rows().await.unwrap(), [[3.into()]]);
    assert!(results.profile(Format::Text).unwrap().contains("WriteExec: create [rows: 3,"));
    assert_eq!(shown(&engine, "MATCH (b:B) RETURN count(b)").await, "[3]");
}

#[tokio::test]
async fn a_write_is_no_data_frame() {
    let engine = Engine::new(Graph::in_memory());
    assert_eq!(
        engine.query("CREATE (a) RETURN a").data_frame().await.unwrap_err().class(),
        ErrorClass::Unsupported
    );
    assert_eq!(shown(&engine, "MATCH (n) RETURN count(n)").await, "[0]");
}
