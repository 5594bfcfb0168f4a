"""What the tests of the judge share: made-up models, and calls to judge-driver."""

import hashlib
import json
import os
import subprocess
from pathlib import Path

import numpy as np
from safetensors.numpy import save_file

from support import EMEND, emend

BUILT = Path(EMEND).parent
LANGUAGES = Path(os.environ.get("EMEND_DATA", BUILT / "share/emend"))
FILES = ("config.json", "tokenizer.json", "model.safetensors")
OUTPUTS = 201
KERNELS = ("amx", "avx512-vnni", "avx-vnni", "avx512", "avx2", "portable")


def linear_layers(config):
    """The name, outputs and inputs of each."""
    width, wide = config["hidden_size"], config["intermediate_size"]
    for layer in range(config["num_hidden_layers"]):
        prefix = f"roberta.encoder.layer.{layer}."
        for name in ("self.query", "self.key", "self.value", "output.dense"):
            yield f"{prefix}attention.{name}", width, width
        yield f"{prefix}intermediate.dense", wide, width
        yield f"{prefix}output.dense", width, wide


def tiny_tokeniser():
    visible = [*range(33, 127), *range(161, 173), *range(174, 256)]
    pairs = ["Ġ t", "h e", "Ġt he", "Ġ a", "i n", "Ġ s", "Ġ d", "o g", "Ġd og"]
    names = ["<s>", "<pad>", "</s>", "<unk>", *map(chr, [*visible, *range(256, 324)])]
    names += [pair.replace(" ", "") for pair in pairs]
    return {
        "added_tokens": [{"id": len(names), "content": "<mask>"}],
        "pre_tokenizer": {"type": "ByteLevel"},
        "model": {"vocab": {name: i for i, name in enumerate(names)}, "merges": pairs},
    }


def write_tiny_base(folder):
    """A RoBERTa of three narrow layers, with random weights."""
    random = np.random.default_rng(1)
    tokeniser = tiny_tokeniser()
    width, pieces = 128, len(tokeniser["model"]["vocab"]) + 1
    config = {
        "hidden_size": width, "intermediate_size": 2 * width, "num_attention_heads": 2,
        "num_hidden_layers": 3, "vocab_size": pieces, "hidden_act": "gelu", "layer_norm_eps": 1e-5,
        "bos_token_id": 0, "pad_token_id": 1, "eos_token_id": 2,
    }
    tensors = {"lm_head.bias": random.normal(size=pieces)}
    for name, rows in (("word", pieces), ("position", 130), ("token_type", 1)):
        name = f"roberta.embeddings.{name}_embeddings.weight"
        tensors[name] = random.normal(0, .2, (rows, width))
    norms = ["roberta.embeddings.LayerNorm", "lm_head.layer_norm"]
    for name, outputs, inputs in [*linear_layers(config), ("lm_head.dense", width, width)]:
        tensors[f"{name}.weight"] = random.normal(0, inputs ** -.5, (outputs, inputs))
        tensors[f"{name}.bias"] = random.normal(0, .1, outputs)
        if name.endswith("output.dense"):
            norms.append(name.replace("dense", "LayerNorm"))
    for name in norms:
        tensors[f"{name}.weight"] = random.normal(1, .1, width)
        tensors[f"{name}.bias"] = random.normal(0, .1, width)
    folder.mkdir(parents=True)
    (folder / "config.json").write_text(json.dumps(config))
    (folder / "tokenizer.json").write_text(json.dumps(tokeniser))
    save_file({name: values.astype(np.float32) for name, values in tensors.items()},
              folder / "model.safetensors")
    return folder


def random_adapter(base, seed=2):
    """Its tensors. One layer in seven is left alone."""
    random = np.random.default_rng(seed)
    config = json.loads((base / "config.json").read_text())
    width, hidden, rank = config["hidden_size"], 64, 4
    tensors = {}
    for index, (name, outputs, inputs) in enumerate(linear_layers(config)):
        if index % 7:
            tensors[f"{name}.down"] = random.normal(0, inputs ** -.5, (rank, inputs))
            tensors[f"{name}.up"] = random.normal(0, .1, (outputs, rank))
    for name, outputs, inputs in (("head.hidden", hidden, 3 * width), ("probe", 1, width),
                                  ("head.output", OUTPUTS, hidden)):
        tensors[f"{name}.weight"] = random.normal(0, 2 * inputs ** -.5, (outputs, inputs))
        tensors[f"{name}.bias"] = random.normal(0, .5, outputs)
    return {name: values.astype(np.float16) for name, values in tensors.items()}


def use_adapter(folder, base, tensors, **metadata):
    """Makes the commands that follow see English with this adapter, and judges in `folder`."""
    language = folder / "data/en"
    if not language.exists():
        language.mkdir(parents=True)
        for path in (LANGUAGES / "en").iterdir():
            if path.name != "judge.adapter":
                (language / path.name).symlink_to(path)
    for name in FILES:
        metadata[f"sha256:{name}"] = hashlib.sha256((base / name).read_bytes()).hexdigest()
    save_file(tensors, language / "judge.adapter",
              {"base": "test/base", "probe_layer": "2", **metadata})
    os.environ.update(EMEND_DATA=str(folder / "data"), EMEND_JUDGES=str(folder / "judges"))


def install(base):
    done = emend("model", "install", "en", "--from", str(base))
    assert done.returncode == 0, done.stderr


def tokens_of(text):
    """Spaces separate tokens, and so does | for one that is glued."""
    return [[part, i > 0] for word in text.split(" ") if word
            for i, part in enumerate(word.split("|"))]


def drive(request, threads=1, **variables):
    return subprocess.run([BUILT / "tests/judge-driver", "en", str(threads)],
                          input=json.dumps(request), text=True, capture_output=True,
                          env={**os.environ, **variables})


def ask(**request):
    done = drive(request)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def floats(digits):
    return np.frombuffer(bytes.fromhex(digits), np.float32)
