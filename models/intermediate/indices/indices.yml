models:
  - name: int_index_doubts
    config: {meta: {needs: indices}}
    description: One row per doubt about a fitted index.
