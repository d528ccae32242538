"""The files of the graph: their names, labels and types."""

from typing import NamedTuple

NODES = (
    "City",
    "Comment",
    "Company",
    "Continent",
    "Country",
    "Forum",
    "Person",
    "Post",
    "Tag",
    "TagClass",
    "University",
)

MESSAGES = ("Comment", "Post")


class Relationship(NamedTuple):
    """One file of relationships, all between the same two labels."""

    source: str
    verb: str
    target: str

    @property
    def name(self) -> str:
        """The file's name without its suffix, such as `Post_hasTag_Tag`."""
        return "_".join(self)

    @property
    def type(self) -> str:
        """The type in Cypher, such as `HAS_TAG`."""
        return "".join(f"_{letter}" if letter.isupper() else letter for letter in self.verb).upper()


RELATIONSHIPS = (
    Relationship("City", "isPartOf", "Country"),
    Relationship("Comment", "hasCreator", "Person"),
    Relationship("Comment", "hasTag", "Tag"),
    Relationship("Comment", "isLocatedIn", "Country"),
    Relationship("Comment", "replyOf", "Comment"),
    Relationship("Comment", "replyOf", "Post"),
    Relationship("Company", "isLocatedIn", "Country"),
    Relationship("Country", "isPartOf", "Continent"),
    Relationship("Forum", "containerOf", "Post"),
    Relationship("Forum", "hasMember", "Person"),
    Relationship("Forum", "hasModerator", "Person"),
    Relationship("Forum", "hasTag", "Tag"),
    Relationship("Person", "hasInterest", "Tag"),
    Relationship("Person", "isLocatedIn", "City"),
    Relationship("Person", "knows", "Person"),
    Relationship("Person", "likes", "Comment"),
    Relationship("Person", "likes", "Post"),
    Relationship("Person", "studyAt", "University"),
    Relationship("Person", "workAt", "Company"),
    Relationship("Post", "hasCreator", "Person"),
    Relationship("Post", "hasTag", "Tag"),
    Relationship("Post", "isLocatedIn", "Country"),
    Relationship("TagClass", "isSubclassOf", "TagClass"),
    Relationship("Tag", "hasType", "TagClass"),
    Relationship("University", "isLocatedIn", "City"),
)


def labels(node: str) -> list[str]:
    """All the labels of the nodes in one file."""
    return ["Message", node] if node in MESSAGES else [node]
