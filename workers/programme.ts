import { ProgrammeService } from '../src/engine/programme/programme-service';
import { serve } from './expose';

serve(new ProgrammeService());
