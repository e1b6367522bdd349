# cleancopy replace template.pdf --recipe recipe.yaml -o filled.pdf
version: 1
replace:
  values:
    NAME: Zoë Kowalczyk-Δήμου
    COURSE: Surveying Historic Buildings
    GRADE: distinction
    DATE: 18 June 2027
    NUMBER: 2027-00412
  textIn:
    - area: 220,200,622,252
      text: >-
        Her measured drawings of the harbour mill were the most careful of the year, and her
        report on its roof timbers is now part of the course.
  imageIn:
    - area: 370,410,470,510
      file: seal.png
      fit: contain
