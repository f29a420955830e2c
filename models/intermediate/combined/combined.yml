models:
  - name: int_combined_doubts
    config: {meta: {needs: combined_indices}}
    description: One row per doubt about a combined index.
