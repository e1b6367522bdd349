# cleancopy run examples/invoice/invoice.docx --recipe examples/invoice/recipe.yaml -o invoice.pdf
version: 1
clean:
  data: invoice.yaml
  locale: en-GB
  dropEmptyLines: true
