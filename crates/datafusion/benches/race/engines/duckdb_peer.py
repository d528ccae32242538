"""DuckDB, with a table in memory for each file."""

from duckdb import connect

from dataset.files import read_table
from dataset.schema import NODES, RELATIONSHIPS
from engines.peer import Rows, Setup

# A post and a comment may have the same key, so `message` negates those of posts.
VIEWS = """
CREATE VIEW Message AS FROM Comment UNION ALL FROM Post;
CREATE VIEW knows AS FROM Person_knows_Person UNION ALL
  SELECT * REPLACE (target AS source, source AS target) FROM Person_knows_Person;
CREATE VIEW message_tags(message, tag) AS
  FROM Comment_hasTag_Tag UNION ALL SELECT ~source, target FROM Post_hasTag_Tag;
CREATE VIEW message_creators(message, creator) AS
  FROM Comment_hasCreator_Person UNION ALL SELECT ~source, target FROM Post_hasCreator_Person;
CREATE VIEW message_likes(fan, message) AS
  FROM Person_likes_Comment UNION ALL SELECT source, ~target FROM Person_likes_Post;
CREATE VIEW message_replies(reply, message) AS
  FROM Comment_replyOf_Comment UNION ALL SELECT source, ~target FROM Comment_replyOf_Post;
"""


class DuckDB:
    """A database in memory that spills to the scratch folder."""

    def __init__(self, setup: Setup) -> None:
        """Copy the files in."""
        self.connection = connect(
            config={
                "threads": setup.threads,
                "memory_limit": f"{setup.memory_bytes * 7 // 8}B",
                "temp_directory": str(setup.scratch),
            }
        )

        for name in (*NODES, *(each.name for each in RELATIONSHIPS)):
            self.connection.from_arrow(read_table(setup.data, name)).create(name)
        self.connection.execute(VIEWS)

    def run(self, text: str) -> Rows:
        """Run a query in SQL."""
        return [list(row) for row in self.connection.execute(text).fetchall()]
