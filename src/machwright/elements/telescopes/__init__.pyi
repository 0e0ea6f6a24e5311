from .guided import Guided as Guided
