"""How many nodes there are, and which are related. The proportions follow LSQB's."""

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from dataset.sampling import (
    Floats,
    Ints,
    Pairs,
    distinct,
    draw,
    draw_within,
    many_to_many,
    one_each,
    power_law,
)

Files = Iterator[tuple[str, Pairs]]

# As in LDBC's data, the world is the same size however many people live in it.
FIXED = {
    "City": 1343,
    "Company": 1575,
    "Continent": 6,
    "Country": 111,
    "Tag": 16080,
    "TagClass": 71,
    "University": 6380,
}
AT_SCALE_1 = {"Person": 10_000, "Forum": 40_000, "Post": 250_000, "Comment": 600_000}

FRIENDS_AT_HOME = 0.6
REPLIES_TO_FRIENDS = 0.5
TAGS_FROM_PARENT = 0.3
# The share of the comments at each depth of a reply tree.
DEPTHS = (0.49, 0.27, 0.13, 0.06, 0.028, 0.013, 0.006, 0.003)


def node_counts(scale: float) -> dict[str, int]:
    """The number of nodes in each file."""
    return FIXED | {name: max(10, round(count * scale)) for name, count in AT_SCALE_1.items()}


class Topology:
    """Draws the relationships a file at a time, so that few are in memory at once."""

    def __init__(self, random: Generator, counts: dict[str, int]) -> None:
        """Draw what several files must agree on."""
        self.random = random
        self.counts = counts

        self.activity = self.weights("Person", shape=1.8, cap=40)
        self.tag_fame = self.weights("Tag", shape=1.1, cap=3000)
        self.forum_size = self.weights("Forum", shape=1.5, cap=100)
        self.post_fame = self.weights("Post", shape=1.5, cap=200)
        self.comment_fame = self.weights("Comment", shape=1.5, cap=200)

        self.city_country = self.pick("Country", "City", shape=1.2)
        self.person_city = self.pick("City", "Person", shape=2)
        self.person_country = self.city_country[self.person_city]

    def files(self) -> Files:
        """Every file's name, and its pairs of row numbers."""
        yield from self.world()
        yield from self.people()
        yield from self.forums()

        friends = self.friends()
        yield "Person_knows_Person", friends
        yield from self.messages(friends)

    def weights(self, node: str, shape: float, cap: float) -> Floats:
        """A skewed weight for each node of a file."""
        return power_law(self.random, self.counts[node], shape, cap)

    def pick(self, target: str, source: str, shape: float) -> Ints:
        """One `target` for each `source`, some far more often than others."""
        return draw(self.random, self.weights(target, shape, cap=100), self.counts[source])

    def relate(self, sources: Floats, targets: Floats, per_source: float) -> Pairs:
        """Distinct pairs, a little under `per_source` for the mean source."""
        return many_to_many(self.random, sources, targets, round(len(sources) * per_source))

    def world(self) -> Files:
        """Places, organisations and the classes of tags."""
        yield "City_isPartOf_Country", one_each(self.city_country)
        yield "Country_isPartOf_Continent", one_each(self.pick("Continent", "Country", 3))
        yield "Company_isLocatedIn_Country", one_each(self.pick("Country", "Company", 3))
        yield "University_isLocatedIn_City", one_each(self.pick("City", "University", 3))
        yield "Tag_hasType_TagClass", one_each(self.pick("TagClass", "Tag", 1))

        subclasses = np.arange(1, self.counts["TagClass"])
        yield "TagClass_isSubclassOf_TagClass", (subclasses, self.random.integers(subclasses))

    def people(self) -> Files:
        """Where people live, study and work, and what they like."""
        everyone = np.ones(self.counts["Person"])
        companies = self.weights("Company", shape=2, cap=100)
        yield "Person_isLocatedIn_City", one_each(self.person_city)
        yield "Person_workAt_Company", self.relate(everyone, companies, 2.2)
        yield "Person_hasInterest_Tag", self.relate(np.sqrt(self.activity), self.tag_fame, 24)
        yield "Person_likes_Post", self.relate(self.activity, self.post_fame, 30)
        yield "Person_likes_Comment", self.relate(self.activity, self.comment_fame, 50)

        students = np.flatnonzero(self.random.random(len(everyone)) < 0.8)
        universities = self.pick("University", "Person", 2)
        yield "Person_studyAt_University", (students, universities[students])

    def forums(self) -> Files:
        """Forums' members, tags and posts."""
        count = self.counts["Forum"]
        yield "Forum_hasMember_Person", self.relate(self.forum_size, self.activity, 25)
        yield "Forum_hasModerator_Person", one_each(draw(self.random, self.activity, count))
        yield "Forum_hasTag_Tag", self.relate(np.ones(count), self.tag_fame, 3.4)

        posts, forums = one_each(draw(self.random, np.sqrt(self.forum_size), self.counts["Post"]))
        yield "Forum_containerOf_Post", (forums, posts)

    def friends(self) -> Pairs:
        """KNOWS: mostly within a country, which makes triangles. A pair has one direction."""
        count = 22 * self.counts["Person"]
        sources = draw(self.random, self.activity, count)
        near = draw_within(
            self.random, self.activity, self.person_country, self.person_country[sources]
        )
        anywhere = draw(self.random, self.activity, count)
        targets = np.where(self.random.random(count) < FRIENDS_AT_HOME, near, anywhere)

        apart = sources != targets
        return distinct(np.minimum(sources, targets)[apart], np.maximum(sources, targets)[apart])

    def messages(self, friends: Pairs) -> Files:
        """Reply trees, and the authors, places and tags of their messages.

        Messages are numbered with the posts first, then the comments.
        """
        posts = self.counts["Post"]
        levels = self.reply_levels()
        parents = np.concatenate([parents for _, parents in levels])

        comments = np.arange(len(parents))
        to_post = parents < posts
        yield "Comment_replyOf_Post", (comments[to_post], parents[to_post])
        yield "Comment_replyOf_Comment", (comments[~to_post], parents[~to_post] - posts)

        authors = self.authors(levels, friends)
        for node, own in (("Post", authors[:posts]), ("Comment", authors[posts:])):
            yield f"{node}_hasCreator_Person", one_each(own)
            yield f"{node}_isLocatedIn_Country", one_each(self.person_country[own])

        tagged, tags = self.message_tags(levels)
        is_post = tagged < posts
        yield "Post_hasTag_Tag", (tagged[is_post], tags[is_post])
        yield "Comment_hasTag_Tag", (tagged[~is_post] - posts, tags[~is_post])

    def reply_levels(self) -> list[Pairs]:
        """For each depth, its comments and their parents, which lie one level up."""
        posts = self.counts["Post"]
        fame = np.concatenate([self.post_fame, self.comment_fame])
        cuts = (np.cumsum(DEPTHS[:-1]) * self.counts["Comment"]).astype(np.int64)

        levels = []
        above = np.arange(posts)
        for level in np.split(np.arange(posts, len(fame)), cuts):
            if len(level):
                levels.append((level, above[draw(self.random, fame[above], len(level))]))
                above = level
        return levels

    def authors(self, levels: list[Pairs], friends: Pairs) -> Ints:
        """Each message's author. Many replies come from a friend of the parent's author."""
        people = np.concatenate(friends)
        known = np.concatenate(friends[::-1])[np.argsort(people, kind="stable")]
        degrees = np.bincount(people, minlength=self.counts["Person"])
        starts = np.cumsum(degrees) - degrees

        authors = draw(self.random, self.activity, self.counts["Post"] + self.counts["Comment"])
        for replies, parents in levels:
            hosts = authors[parents]
            friendly = (self.random.random(len(hosts)) < REPLIES_TO_FRIENDS) & (degrees[hosts] > 0)
            hosts = hosts[friendly]
            authors[replies[friendly]] = known[starts[hosts] + self.random.integers(degrees[hosts])]
        return authors

    def message_tags(self, levels: list[Pairs]) -> Pairs:
        """Messages' tags. Replies share some with their parents, so anti-joins remove rows."""
        count = self.counts["Post"] + self.counts["Comment"]
        topics = draw(self.random, self.tag_fame, count)
        for replies, parents in levels:
            on_topic = self.random.random(len(replies)) < TAGS_FROM_PARENT
            topics[replies[on_topic]] = topics[parents[on_topic]]

        with_topic = np.flatnonzero(self.random.random(count) < 0.5)
        others, tags = self.relate(power_law(self.random, count, 1.5, 30), self.tag_fame, 0.7)
        return distinct(
            np.concatenate([with_topic, others]), np.concatenate([topics[with_topic], tags])
        )
