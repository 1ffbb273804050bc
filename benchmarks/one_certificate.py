"""`python one_certificate.py CLAIM SIZE` makes and checks a certificate, and prints its sizes."""

import gzip
import json
import sys
from io import BytesIO

from ewcheck.claims.registry import PAPER
from ewcheck.methods.certify.making import certify


def _unpacked_bytes(content: bytes) -> int:
    with gzip.open(BytesIO(content)) as text:
        return sum(map(len, iter(lambda: text.read(1 << 20), b"")))


def main(claim: str, size: str) -> None:
    cnf, proof = certify(PAPER[claim], int(size)).files.values()
    print(json.dumps([_unpacked_bytes(cnf), _unpacked_bytes(proof), len(cnf) + len(proof)]))


if __name__ == "__main__":
    main(*sys.argv[1:])
