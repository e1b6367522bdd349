version: 1
clean:
  data: values.yaml
  maxBlank: 2
redact:
  terms: names.txt
  presets: [email, phone, iban]
