"""Print the JSON Schema as the models now give it. `make schema` stores it in the package."""

import json

from .certificates import generate_schema

if __name__ == "__main__":
    print(json.dumps(generate_schema(), indent=1))
