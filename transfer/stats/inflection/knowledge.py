"""What a language's `agreement.toml` says, ready for use. That file explains its keys."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from transfer.morphology.lexicon.lexicon import Lexicon
from transfer.stats.inflection.grid import Grid, Weights
from transfer.system.toml_file import TomlFile

Value = TypeVar("Value")


class Knowledge:
    def __init__(self, path: Path) -> None:
        data = TomlFile(path).data
        self.grid = Grid(_lists(data["agreeing"]), data["unlisted"])
        self.case_feature = next(iter(self.grid.values))
        self.least_sure: float = data["least_sure"]
        self.least_likely: float = data["least_likely"]
        self.may_stay_open: str = data["may_stay_open"]
        self._read_words(data)
        self._read_trees(data)
        self._read_constraints(data)

    def _read_words(self, data: dict[str, Any]) -> None:
        self.defaults = _sets(data["defaults"])
        self.paradigms = {
            tag: tuple(features.split()) for tag, features in _owners(data["paradigms"]).items()
        }
        self.implied = _owners(data["implied"])
        self.tags = _sets(data["tags"])
        self.words = _sets(data["words"])
        self.aliases: dict[str, str] = data["aliases"]
        self.stand_ins = _lists(data["stand_ins"])
        self.endings = {
            tag: [(re.compile(pattern), replacement) for pattern, replacement in endings]
            for tag, endings in _by_each_key(data["endings"]).items()
        }
        self.origins: dict[str, float] = data["origins"]
        self.values: dict[str, float] = data["values"]
        self.weights: dict[str, float] = data["weights"]
        self.declension: dict[str, str] = data["declension"]

    def _read_trees(self, data: dict[str, Any]) -> None:
        self.roles = _owners(data["roles"])
        self.categories = _sets(data["categories"])
        self.edges = _sets(data["edges"])

    def _read_constraints(self, data: dict[str, Any]) -> None:
        grid = self.grid
        self.priors = self._weighted(data["priors"])
        self.functions = _by_each_key(self._weighted(data["functions"]))
        self.name_endings = _by_each_key(self._weighted(data["name_endings"]))
        self.prepositions = _by_each_key(self._weighted(data["prepositions"]))
        # By preposition and verb
        self.government: dict[tuple[str, str], Weights] = {}
        for case, verbs_by_preposition in data["verbs"].items():
            weights = grid.weighted({case: 1})
            for preposition, verbs in _lists(verbs_by_preposition).items():
                self.government |= {(preposition, verb): weights for verb in verbs}

        self.links = {name: grid.agreement(weights) for name, weights in data["links"].items()}
        subject = data["subject"]
        self.cases_of_subjects = frozenset([subject["case"]])
        self.subject_case = grid.mask(self.case_feature, self.cases_of_subjects)
        is_subject = self.subject_case[:, None] > 0
        self.links["subject"] = np.where(is_subject, self.links["subject"], subject["mistaken"])
        self.links["rivals"] = np.where(is_subject == is_subject.T, subject["rivals"], 1.0)

    def _weighted(self, tables: Mapping[str, Mapping[str, float]]) -> dict[str, Weights]:
        return {name: self.grid.weighted(table) for name, table in tables.items()}


@cache
def knowledge_of(lexicon: Lexicon) -> Knowledge:
    return Knowledge(lexicon.folder / "agreement.toml")


def _lists(table: Mapping[str, str]) -> dict[str, list[str]]:
    return {key: words.split() for key, words in table.items()}


def _sets(table: Mapping[str, str]) -> dict[str, frozenset[str]]:
    return {key: frozenset(words.split()) for key, words in table.items()}


def _owners(table: Mapping[str, str]) -> dict[str, str]:
    """For each word, the key that it is listed under."""
    return {word: key for key, words in table.items() for word in words.split()}


def _by_each_key(table: Mapping[str, Value]) -> dict[str, Value]:
    """From a table whose keys are several words each."""
    return {key: value for keys, value in table.items() for key in keys.split()}
