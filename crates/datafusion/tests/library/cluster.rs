//! A scheduler and two executors, each a process on loopback. With `GRAPHPEG_LSQB`, LSQB's queries run too.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use graphpeg_datafusion::{Engine, ErrorClass, Files, Format, Stage};

use crate::folder::Folder;
use crate::tables::integers;
use crate::tool::output_of;
use crate::{shown, social, try_shown};

struct Process(Child);

impl Process {
    fn start(arguments: &[&str]) -> Self {
        Self(
            Command::new(env!("CARGO_BIN_EXE_graphpeg-run"))
                .args(arguments)
                .stderr(Stdio::piped())
                .spawn()
                .unwrap(),
        )
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

struct Cluster {
    url: String,
    executors: Vec<Process>,
    _scheduler: Process,
}

impl Cluster {
    fn start() -> Self {
        let (mut scheduler, mut line) =
            (Process::start(&["--scheduler", "--listen", "127.0.0.1:0"]), String::new());
        BufReader::new(scheduler.0.stderr.as_mut().unwrap()).read_line(&mut line).unwrap();
        let url = line.split_whitespace().last().unwrap().to_owned();

        let mut cluster = Self { url, executors: Vec::new(), _scheduler: scheduler };
        cluster.add_executor();
        cluster.add_executor();
        cluster
    }

    fn add_executor(&mut self) {
        self.executors.push(Process::start(&["--executor", &self.url, "--threads", "1"]));
    }

    /// One that runs here, and one that runs on the cluster.
    async fn engines(&self, mapping: impl Into<PathBuf>) -> [Engine; 2] {
        let files = Files::new(mapping);
        let local = Engine::new(files.clone().open().await.unwrap());
        [
            local,
            Engine::new(files.in_place(true).open().await.unwrap())
                .cluster(&self.url)
                .timeout(Duration::from_secs(300)),
        ]
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn it_gives_what_a_local_run_gives() {
    let (cluster, folder) = (Cluster::start(), social::folder(200));
    let [local, remote] = cluster.engines(folder.mapping()).await;
    let partly_local = [
        "MATCH p = ({name: 'person number 7'})-[:FOLLOWS*2]->() RETURN [n IN nodes(p) | n.id] AS ids ORDER BY ids",
        "MATCH (p:Person) WHERE p.id < 4 CALL (p) { MATCH (p)<-[:BY]-(t) RETURN t ORDER BY t.id LIMIT 1 } RETURN p.id, t.id ORDER BY p.id",
        "MATCH (t:Town) UNWIND split(t.id, ' ') AS word RETURN toUpper(word) AS word, count(*) ORDER BY word",
    ];
    for query in social::QUERIES.into_iter().chain(partly_local) {
        assert_eq!(shown(&remote, query).await, shown(&local, query).await, "{query}");
    }

    let plan =
        remote.query(social::QUERIES[15]).explain(Stage::Physical, Format::Text).await.unwrap();
    assert!(
        plan.split_once("ClusterExec").is_some_and(|(_, sent)| sent.contains("WalkExec")),
        "{plan}"
    );
    let error = try_shown(&remote, "MATCH (p:Person) RETURN sum(1 / p.id)").await.unwrap_err();
    assert_eq!(
        (error.class(), error.to_string()),
        (ErrorClass::ArithmeticError, "ArithmeticError: division by zero".to_owned())
    );

    let parquet = Folder::new("nodes: [{labels: N, file: n}]\nrelationships: [{type: T, file: t}]")
        .with_parquet("n", [("id", integers(0..5)), ("x", integers(5..10))])
        .with_parquet("t", [("from", integers(0..4)), ("to", integers(1..5))]);
    let query = "MATCH (a)-[*]->() WHERE a.x > 5 RETURN count(*) AS n";
    assert_eq!(
        output_of(&[
            "--graph",
            &parquet.mapping(),
            "--cluster",
            &cluster.url,
            "--format",
            "csv",
            "-e",
            query
        ]),
        "n\n6\n"
    );

    let Some(lsqb) = std::env::var_os("GRAPHPEG_LSQB").map(PathBuf::from) else { return };
    let [local, remote] = cluster.engines(lsqb.join("graph.yaml")).await;
    for number in 1..=9 {
        let query =
            std::fs::read_to_string(lsqb.join(format!("queries/q{number}.cypher"))).unwrap();
        assert_eq!(shown(&remote, &query).await, shown(&local, &query).await, "{query}");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn losing_executors_gives_the_right_result_or_an_error() {
    let (mut cluster, folder) = (Cluster::start(), social::folder(1_500));
    let [local, remote] = cluster.engines(folder.mapping()).await;
    let query = social::QUERIES[7];
    let expected = shown(&local, query).await;
    let start = Instant::now();
    assert_eq!(shown(&remote, query).await, expected);
    let whole_run = start.elapsed();

    for share in [0.2, 0.4, 0.6] {
        let losing = async {
            tokio::time::sleep(whole_run.mul_f64(share)).await;
            cluster.executors.remove(0);
        };
        match tokio::join!(try_shown(&remote, query), losing).0 {
            Ok(rows) => assert_eq!(rows, expected),
            Err(error) => assert_eq!(error.code(), "Cluster", "{error}"),
        }

        assert_eq!(shown(&remote, query).await, expected, "the one that is left goes on");
        cluster.add_executor();
    }

    cluster.executors.clear();
    assert_eq!(try_shown(&remote, query).await.unwrap_err().code(), "Cluster");
}
