models:
  - name: int_release_doubts
    config: {meta: {needs: releases}}
    description: One row per doubt about a release, or about a change since the newest.
