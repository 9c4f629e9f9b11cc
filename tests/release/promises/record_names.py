#!/usr/bin/env python3
"""Writes C++ that uses every header and name that a checkout of the engine offers outside `detail`.

Usage: record_names.py CHECKOUT > names-COMMIT.inc

Each function is called with all its arguments and with only the required ones, each member is reached with its type,
each aggregate is initialised by position, and each enumerator is compared with its value. The code is compiled and
linked, and never run.
"""

import json
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Node = dict[str, Any]

TYPES = {"CXXRecordDecl", "EnumDecl", "TypeAliasDecl"}
TEMPLATES = {"ClassTemplateDecl", "FunctionTemplateDecl", "TypeAliasTemplateDecl", "VarTemplateDecl", "ConceptDecl"}


def offered_headers(checkout: Path) -> list[str]:
    """Returns the headers that declare something outside `detail`, each after those that it includes."""
    ordered: dict[str, bool] = {}

    def visit(header: str) -> None:
        if header in ordered:
            return
        text = (checkout / header).read_text()
        for included in re.findall(r'^#include "(.*)"', text, re.MULTILINE):
            visit(included)
        namespaces = re.findall(r"^namespace (turnback\S*) \{", text, re.MULTILINE)
        ordered[header] = not namespaces or any("detail" not in name for name in namespaces)

    for path in sorted((checkout / "engine").rglob("*.h")):
        visit(str(path.relative_to(checkout)))
    return [header for header, is_offered in ordered.items() if is_offered]


def syntax_trees(checkout: Path, headers: list[str]) -> Iterator[Node]:
    command = ["clang++", "-std=c++20", "-fsyntax-only", "-I.", "-Xclang", "-ast-dump=json"]
    command += ["-Xclang", "-ast-dump-filter=turnback", "-xc++", "-"]
    source = "".join(f'#include "{header}"\n' for header in headers)
    dump = subprocess.run(command, input=source, cwd=checkout, text=True, capture_output=True, check=True).stdout
    position = dump.find("{")
    while position >= 0:
        tree, position = json.JSONDecoder().raw_decode(dump, position)
        yield tree
        position = dump.find("{", position)


def mark_files(value: Any, file: str) -> str:
    """Notes the file in every location, since clang names it only where it changes. Returns the last file."""
    if isinstance(value, dict):
        if "offset" in value:
            value["file"] = file = value.get("file", file).removeprefix("./")
        else:
            for child in value.values():
                file = mark_files(child, file)
    elif isinstance(value, list):
        for child in value:
            file = mark_files(child, file)
    return file


def type_of(node: Node) -> str:
    return str(node["type"]["qualType"])


def nested_types(node: Node, name: str) -> list[tuple[str, str]]:
    """Returns the plain and the qualified name of each type that the class or namespace declares."""
    types = [c["name"] for c in node.get("inner", []) if c["kind"] in TYPES and "name" in c and not c.get("isImplicit")]
    return [(nested, f"{name}::{nested}") for nested in types]


class Recorder:
    """Collects the uses of the declarations, by header."""

    def __init__(self) -> None:
        self.uses: dict[str, list[str]] = defaultdict(list)
        self.count = 0
        self.nested: list[tuple[str, str]] = []

    def add(self, node: Node, code: str) -> None:
        self.count += 1
        # Clang gives a type as it was written, so the name of a nested one needs its class put in front.
        for name, qualified in reversed(self.nested):
            code = re.sub(rf"(?<![\w:]){name}\b", qualified, code)
        self.uses[node["loc"]["file"]].append(code.replace("@", f"use{self.count}").replace("turnback::", ""))

    def namespace(self, node: Node, scope: str) -> None:
        if node.get("name") == "detail":
            return
        outer, name = self.nested, scope + node["name"]
        if scope:
            self.nested = outer + nested_types(node, name)
        for child in node.get("inner", []):
            self.declaration(child, name + "::", None)
        self.nested = outer

    def declaration(self, node: Node, scope: str, owner: str | None) -> None:
        kind, name = node["kind"], scope + node.get("name", "")
        if node.get("isImplicit") or node.get("explicitlyDeleted") or "name" not in node:
            return
        if kind == "NamespaceDecl":
            self.namespace(node, scope)
        elif kind == "CXXRecordDecl" and node.get("completeDefinition"):
            self.record(node, name)
        elif kind == "EnumDecl":
            constants = [child["name"] for child in node["inner"] if child["kind"] == "EnumConstantDecl"]
            values = [f"int({name}::{constant}) == {value}" for value, constant in enumerate(constants)]
            self.add(node, f"static_assert({' && '.join(values)});")
        elif kind in TEMPLATES and owner is None:
            self.add(node, f"namespace @ {{ using {name.replace('::', ' ::', 1)}; }}")
        elif "detail::" in json.dumps(node.get("type", "")):
            return
        elif kind == "TypeAliasDecl":
            self.add(node, f"static_assert(std::is_same_v<{name}, {type_of(node)}>);")
        elif kind == "VarDecl":
            self.add(node, f"const auto& @() {{ return {name}; }}")
        elif kind == "FieldDecl":
            self.add(node, f"auto @({owner}& o) -> {type_of(node).rstrip('&')}& {{ return o.{node['name']}; }}")
        elif kind in ("FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl"):
            self.function(node, name, owner)

    def record(self, node: Node, name: str) -> None:
        self.add(node, f"static_assert(sizeof({name}) > 0);")
        is_public = node["tagUsed"] == "struct"
        members = node.get("inner", [])
        outer = self.nested
        self.nested = outer + nested_types(node, name)
        for member in members:
            if member["kind"] == "AccessSpecDecl":
                is_public = member["access"] == "public"
            elif is_public:
                self.declaration(member, name + "::", name)
        self.nested = outer
        fields = [member["name"] for member in members if member["kind"] == "FieldDecl"]
        if node["definitionData"].get("isAggregate") and fields:
            bases = "".join(f"static_cast<{type_of(base)}&>(o), " for base in node.get("bases", []))
            self.add(node, f"{name} @({name}& o) {{ return {{{bases}{', '.join('o.' + f for f in fields)}}}; }}")

    def function(self, node: Node, name: str, owner: str | None) -> None:
        parameters = [child for child in node.get("inner", []) if child["kind"] == "ParmVarDecl"]
        required = sum("init" not in parameter for parameter in parameters)
        result = re.match(r"(?:[^(<]|<.*?>(?=[ &*:]))*", type_of(node))
        assert result is not None
        for count in sorted({required, len(parameters)}):
            declared = [f"{type_of(parameter)} a{n}" for n, parameter in enumerate(parameters[:count])]
            passed = ", ".join(f"a{n}" if type_of(p).endswith(" &") else f"std::move(a{n})"
                               for n, p in enumerate(parameters[:count]))
            if node["kind"] == "CXXConstructorDecl":
                call, returned = f"{owner}({passed})", str(owner)
            elif owner is None or node.get("storageClass") == "static":
                call, returned = f"{name}({passed})", result.group().strip()
            else:
                constness = "const " if re.search(r"\) const\b", type_of(node)) else ""
                declared.insert(0, f"{constness}{owner}& o")
                call, returned = f"o.{node['name']}({passed})", result.group().strip()
            self.add(node, f"{returned} @({', '.join(declared)}) {{ return {call}; }}")


def main() -> None:
    checkout = Path(sys.argv[1])
    headers = offered_headers(checkout)
    recorder = Recorder()
    for tree in syntax_trees(checkout, headers):
        mark_files(tree, "")
        if tree["kind"] == "NamespaceDecl" and tree["name"] == "turnback":
            recorder.namespace(tree, "")
    print(f"// Generated by record_names.py from a release with {len(headers)} headers. Never edit it.")
    for header in headers:
        print(f'\n#include "{header}"')
        if recorder.uses[header]:
            print("namespace user {\nusing namespace turnback;", *recorder.uses[header], "}", sep="\n")


if __name__ == "__main__":
    main()
